using System.Text.Json;
using StressStrength.Statistics.Fitting;
using StressStrength.Statistics.Numerics;
using StressStrength.Studies;

namespace StressStrength.Statistics.Jobs;

/// <summary>
/// One cell of a simulation. A replication's row holds 1 if it could be fitted, its parameter estimates, and then a
/// tally for each method.
/// </summary>
internal sealed class Scenario(Study study, Design design) : Job(study, design)
{
    private readonly Lazy<Chance> trueR = new(() => Chance.OfLogit(Overlap.Logit(design.Truth!.Value)));
    private readonly int parameterCount = design.Model.Places.Strength.Length + design.Model.Places.Stress.Length;

    public override long Items => Study.Replications!.Value;

    public override double Fits => Items * FitsPerItem;

    public override double SecondsPerItem => SecondsPerFit * (FitsPerItem + Methods.Sum(method => method.Method.Cost));

    private double FitsPerItem => 1.0 + Schemes.Sum(need => need.Count);

    private int Width => Tally(Methods.Length).Start.Value;

    public override List<Block> Compute(long start, long count, CancellationToken cancellation)
    {
        var sum = new TreeSum(Width, start);
        var trial = new Replications(this, start, count, reported: false, cancellation);
        Chance truth = trueR.Value;
        while (trial.MoveNext())
        {
            Span<double> row = sum.NextRow();
            if (trial.Estimate.Exists)
            {
                row[0] = 1;
                trial.GetParameters(row.Slice(1, parameterCount));
            }

            for (int i = 0; i < Methods.Length; i++)
            {
                MethodTally.Record(row[Tally(i)], Methods[i].Apply(trial), truth);
            }

            sum.Add();
        }

        return sum.ToBlocks();
    }

    public override long FailedIn(Block block) => block.Count - (long)block.Values[0];

    public override Block? Join(Block left, Block right) => TreeSum.Join(left, right);

    /// <summary>The measures over whichever replications the blocks hold.</summary>
    public ScenarioResult Summarise(IReadOnlyList<Block> blocks)
    {
        double[] total = TreeSum.Total(blocks, Width);
        var means = Pair.BySide(side => MeanEstimates(total, side));
        return new ScenarioResult
        {
            Settings = new Dictionary<string, JsonElement>(),
            TrueR = trueR.Value.Value,
            Replications = blocks.Sum(block => block.Count),
            MeanParameters = new MeanParameters
            {
                Strength = means.Strength,
                Stress = means.Stress,
                Reason =
                    total[0] == 0 ? "no replication could be fitted"
                    : means.Any(side => side.ContainsValue(null)) ? Reason.OutOfRange.Explain()
                    : null,
            },
            Methods = Methods
                .Index()
                .ToDictionary(
                    entry => entry.Item.Name,
                    entry =>
                        MethodTally.Summarise(
                            total[Tally(entry.Index)],
                            trueR.Value.Value,
                            entry.Item.Method.HasInterval
                        )
                ),
        };
    }

    private Range Tally(int method)
    {
        int start = 1 + parameterCount + (method * MethodTally.Width);
        return start..(start + MethodTally.Width);
    }

    private Dictionary<string, double?> MeanEstimates(double[] total, int side)
    {
        int offset = 1 + (side == 0 ? 0 : Design.Model.Places.Strength.Length);
        double[] means = [.. Design.Model.Places[side].Select((_, i) => total[offset + i] / total[0])];
        return Report
            .Parameters(this, side, means)
            .ToDictionary(entry => entry.Key, entry => double.IsFinite(entry.Value) ? entry.Value : (double?)null);
    }
}
