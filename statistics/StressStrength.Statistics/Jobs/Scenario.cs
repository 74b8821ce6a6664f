using System.Text.Json;

namespace StressStrength.Statistics.Jobs;

/// <summary>
/// One cell of a simulation. A replication's row holds 1 if it could be fitted, 1 if at a limit, what each side's
/// test cost, its parameter estimates, and then a tally for each method.
/// </summary>
internal sealed class Scenario : Job
{
    private const int Fitted = 0, AtLimit = 1, Costs = 2, Estimates = Costs + (2 * CostTally.Width);

    private readonly Lazy<TargetValue> truth;
    private readonly int parameterCount;
    private readonly Precision? precision;

    public Scenario(Study study, Design design)
        : base(study, design)
    {
        TargetValue Truth() => design.Range.At(Overlap.Link(design.Model, design.Truth!.Value));
        truth = new(Truth, LazyThreadSafetyMode.PublicationOnly);
        parameterCount = design.Model.FreeIndices.Strength.Length + design.Model.FreeIndices.Stress.Length;
        precision = study.Precision is null ? null : new Precision(study.Precision, Methods);
        Parent = Population.Of(design);
    }

    public Parent Parent { get; }

    public TargetValue Truth => truth.Value;

    public override long Items => Study.Replications!.Value;
    public override double Fits => Items * FitsPerItem;
    public override double SecondsPerItem => SecondsPerFit * (FitsPerItem + Methods.Sum(method => method.Method.Cost));
    private double FitsPerItem => 1 + ResampleFits;
    private int Width => Tallies + (Methods.Length * MethodTallies.WidthOfEach(Study));

    private int Tallies => Estimates + parameterCount;

    public override List<Block> Compute(long start, long count, CancellationToken cancellation)
    {
        using var scope = Interruption.By(cancellation);
        var sum = new TreeSum(Width, start);
        var trial = new Replications(this, reported: false);
        var columns = new ReplicationColumns(parameterCount, 2);
        var (tallies, found) = (new MethodTallies(this), new EstimateColumns());
        for (long from = start; from < start + count; from += columns.Count)
        {
            columns.Open(from, start + count);
            Span<double> row = sum.NextRow();
            row[Fitted] = columns.Count - Fill(columns, found, tallies, trial, from, row);
            Total(columns, found, tallies, row);
            sum.Add(columns.Count);
        }

        return sum.ToBlocks();
    }

    public override long Goal(IReadOnlyList<Block> blocks, long most) =>
        precision?.Goal(blocks.Sum(block => block.Count), most, () => Summarise(blocks)) ?? most;

    public override long FailedIn(Block block) => block.Count - (long)block.Values[Fitted];

    public override Block? Join(Block left, Block right) => TreeSum.Join(left, right);

    /// <summary>The measures over whichever replications the blocks hold.</summary>
    public ScenarioResult Summarise(IReadOnlyList<Block> blocks)
    {
        double[] total = TreeSum.Total(blocks, Width);
        var means = Pair.BySide(side => MeanEstimates(total, side));
        MethodMeasures[] measures = new MethodTallies(this).Summarise(total[Tallies..]);
        return new ScenarioResult
        {
            Settings = new Dictionary<string, JsonElement>(),
            TrueR = truth.Value.Value,
            TrueFailureProbability = truth.Value.Complement,
            Replications = blocks.Sum(block => block.Count),
            MeanParameters = new MeanParameters
            {
                Strength = means.Strength,
                Stress = means.Stress,
                Reason =
total[Fitted] == 0 ? "no replication could be fitted"
                    : total[Fitted] == total[AtLimit] ? "every replication that could be fitted is at a limit"
                    : means.Any(side => side.ContainsValue(null)) ? Reason.OutOfRange.Explain()
                    : null,
            },
            Tests = Design.Model.IsGiven.Sides(given => !given).ToDictionary(side => Pair.Names[side], side =>
                CostTally.Summarise(
                    total[Cost(side)], blocks.Sum(block => block.Count), Design.Units, Design.Plans[side]!.IsLifeTest)),
            Methods = Methods.Select((each, i) => (each.Name, measures[i])).ToDictionary(),
        };
    }

    /// <summary>Draws and fits a run, and applies the methods that take a trial. Returns how many had no fit.</summary>
    [MethodImpl(AggressiveOptimization)]
    private int Fill(ReplicationColumns columns, EstimateColumns found, MethodTallies tallies, Replications trial,
        long from, Span<double> row)
    {
        Batch batch = trial.Batch;
        bool allDirect = Array.TrueForAll(Methods, method => method.Method is DirectMethod);
        int unfitted = 0;
        for (int done = 0; done < columns.Count; done += batch.Width)
        {
            int lanes = Math.Min(batch.Width, columns.Count - done);
            trial.Draw(from + done, found.Links.AsSpan(done, lanes), found.Errors.AsSpan(done, lanes));
            batch.GetParameters(columns.Parameters, done, lanes);
            for (int side = 0; side < 2; side++)
            {
                CostTally costs = columns.Costs[side];
                batch.GetCosts(side, costs.Failures.AsSpan(done, lanes), costs.Ends.AsSpan(done, lanes));
            }
            for (int lane = 0; lane < lanes && !(allDirect && batch.AllOnPeaks); lane++)
            {
                trial.Select(lane);
                unfitted += trial.Estimate.Exists ? 0 : 1;
                row[AtLimit] += trial.Estimate.AtLimit ? 1 : 0;
                for (int i = 0; i < Methods.Length; i++)
                {
                    if (Methods[i].Method is not DirectMethod || trial.Estimate is not { Exists: true, AtLimit: false })
                    {
                        tallies.Record(i, done + lane, Methods[i].Apply(trial), row[Tallies..]);
                    }
                }
            }
        }

        return unfitted;
    }

    private void Total(ReplicationColumns columns, EstimateColumns found, MethodTallies tallies, Span<double> row)
    {
        found.FindValues(Design.Range, columns.Count);
        for (int side = 0; side < 2; side++)
        {
            columns.Costs[side].Total(columns.Count, Design.Model.Families[side].Support, row[Cost(side)]);
        }
        for (int i = 0; i < parameterCount; i++)
        {
            row[Estimates + i] = TreeSum.Subtree(columns.Parameters[i], columns.Count);
        }

        for (int i = 0; i < Methods.Length; i++)
        {
            if (Methods[i].Method is DirectMethod direct)
            {
                tallies[i].RecordAll(found, columns.Count, direct);
            }
        }

        tallies.Total(columns.Count, row[Tallies..]);
    }

    private static Range Cost(int side) => (Costs + (side * CostTally.Width))..(Costs + ((side + 1) * CostTally.Width));

    private Dictionary<string, double?> MeanEstimates(double[] total, int side)
    {
        int offset = Estimates + (side == 0 ? 0 : Design.Model.FreeIndices.Strength.Length);
        double[] means =
            [.. Design.Model.FreeIndices[side].Select((_, i) => total[offset + i] / (total[Fitted] - total[AtLimit]))];
        return Report.Parameters(this, side, means)
            .ToDictionary(entry => entry.Key, entry => double.IsFinite(entry.Value) ? entry.Value : (double?)null);
    }
}
