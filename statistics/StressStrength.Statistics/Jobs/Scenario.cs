using System.Text.Json;
using static StressStrength.Studies.StudyException;

namespace StressStrength.Statistics.Jobs;

/// <summary>One cell of a simulation. Each replication adds one row of <see cref="ScenarioSums"/>.</summary>
internal sealed class Scenario : Job
{
    private readonly Lazy<TargetValue> trueR;
    private readonly TargetValue[] trueTargets;
    private readonly Precision? precision;

    public Scenario(Study study, Design design)
        : base(study, design)
    {
        string[] names = Array.ConvertAll(Methods, method => method.Name);
        Require(study.CompareTo is null || names.Contains(study.CompareTo), "compareTo",
            $"is {Wording.Quote(study.CompareTo ?? "")}, which is not among the methods. "
            + $"{Wording.Suggest(study.CompareTo ?? "", names)}");
        Require(study.Demonstrate is null or (> 0 and < 1), "demonstrate",
            $"is {study.Demonstrate}, but an R must lie between 0 and 1.");
        Require(study.Demonstrate is null || Methods.Any(method => method.Method.HasInterval), "demonstrate",
            "needs a method with an interval.");
        Require(study.Demonstrate is not null || study.Precision?.ContainsKey("power") != true, "precision.power",
            "needs demonstrate, such as demonstrate: 0.9.");
        trueR = new(() => design.TrueValue(0), LazyThreadSafetyMode.PublicationOnly);
        trueTargets = [.. Enumerable.Range(1, design.Model.Targets.Length - 1).Select(design.TrueValue)];
        precision = study.Precision is null ? null : new Precision(study.Precision, Methods);
        (Parent, Sums) = (Population.Of(design), new ScenarioSums(this));
    }

    public Parent Parent { get; }

    public ScenarioSums Sums { get; }

    public override long Items => Study.Replications!.Value;

    public override double Fits => Items * FitsPerItem;

    public override double SecondsPerItem =>
        SecondsPerFit * (FitsPerItem + AllMethods.Sum(method => method.Method.Cost));

    private double FitsPerItem => Estimators.Length + ResampleFits;

    public TargetValue TrueValue(int target) => target == 0 ? trueR.Value : trueTargets[target - 1];

    public override List<Block> Compute(long start, long count, CancellationToken cancellation)
    {
        using var scope = Interruption.By(cancellation);
        var sum = new TreeSum(Sums.Width, start);
        var run = new ReplicationRun(this);
        for (long from = start; from < start + count;)
        {
            int size = (int)Math.Min(TreeSum.LargestSubtree(from, start + count), ReplicationRun.Capacity);
            run.Total(from, size, sum.NextRow());
            sum.Add(size);
            from += size;
        }

        return sum.ToBlocks();
    }

    public override long Goal(IReadOnlyList<Block> blocks, long most) =>
        precision?.Goal(blocks.Sum(block => block.Count), most, () => Summarise(blocks)) ?? most;

    public override long FailedIn(Block block) => block.Count - (long)block.Values[ScenarioSums.Fitted];

    public override Block? Join(Block left, Block right) => TreeSum.Join(left, right);

    /// <summary>The measures over whichever replications the blocks hold.</summary>
    public ScenarioResult Summarise(IReadOnlyList<Block> blocks)
    {
        var (model, total, count) = (Design.Model, TreeSum.Total(blocks, Sums.Width), blocks.Sum(block => block.Count));
        var measures = AllMethods.Zip(new MethodTallies(this).Summarise(total[Sums.Tallies..]))
            .ToLookup(each => each.First.Method.Target, each => (each.First.Name, each.Second));
        return new ScenarioResult
        {
            Settings = new Dictionary<string, JsonElement>(),
            TrueR = trueR.Value.Value,
            TrueFailureProbability = trueR.Value.Complement,
            Replications = count,
            MeanParameters = MeanEstimates(total),
            Tests = model.Sampled.ToDictionary(
                side => model.Names[side], side => CostTally.Summarise(
                    total[ScenarioSums.Cost(side)], count, Design.Units, Design.Plans[side]!.IsLifeTest)),
            Methods = measures[0].ToDictionary(),
            Targets =
                Report.ByTarget(model, target =>
                    new TargetMeasures { True = TrueValue(target).Value, Methods = measures[target].ToDictionary() }),
        };
    }

    private MeanParameters MeanEstimates(double[] total)
    {
        var (model, fitted, onPeaks) =
            (Design.Model, total[ScenarioSums.Fitted], total[ScenarioSums.Fitted] - total[ScenarioSums.AtLimit]);
        var means = model.FreeIndices.Select((indices, side) =>
            Report.Parameters(
                this, side, [.. indices.Select((_, i) => total[Sums.Parameters + model.OffsetOf(side) + i] / onPeaks)])
                .ToDictionary(entry => entry.Key, entry => double.IsFinite(entry.Value) ? entry.Value : (double?)null));
        return new()
        {
            Strength = means.Strength,
            Stress = means.Stress,
            Samples = Report.BySample<IReadOnlyDictionary<string, double?>>(this, side => means[side]),
            Reason = fitted == 0 ? "no replication could be fitted"
                : onPeaks == 0 ? "every replication that could be fitted is at a limit"
                : means.Any(side => side.ContainsValue(null)) ? Reason.OutOfRange.Explain()
                : null,
        };
    }
}
