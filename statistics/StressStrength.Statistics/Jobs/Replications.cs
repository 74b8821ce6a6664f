namespace StressStrength.Statistics.Jobs;

/// <summary>Draws a scenario's replications a batch at a time, and stands for any one of them as a trial.</summary>
internal sealed class Replications : Trial
{
    private readonly PerSide<StreamKey> keys;
    private readonly StreamKey ownKeys;
    private readonly Estimator[] estimators;
    private readonly Parent?[] fitted;
    private readonly (Resamples Kind, Batch Batch, double[][] Table)[] resamples;
    private long first;
    private int lane;
    private PerSide<Sample>? samples;

    public Replications(Scenario job, bool reported)
        : base(job.Design)
    {
        Design design = job.Design;
        (IsReported, Batch, estimators, fitted) =
            (reported, Batch.For(design, design.Layouts), job.Estimators, new Parent?[job.Estimators.Length]);
        Batches = [Batch, .. estimators.Skip(1).Select(Batch.Beside)];
        Array.ForEach(Batches, batch => batch.DrawFrom(job.Parent));
        (keys, ownKeys) = (design.KeysOf(design.Key.With("samples")), design.Key.With("replication"));
        resamples = [.. job.Needs.Select(need => (need.Kind, need.Kind.BatchFor(design), need.Kind.Table(need.Count)))];
    }

    /// <summary>That of maximum likelihood.</summary>
    public Batch Batch { get; }

    /// <summary>One for each of the job's estimators, all with the same samples.</summary>
    public Batch[] Batches { get; }

    public override bool IsReported { get; }

    public override StreamKey Key => ownKeys.With(first + lane);

    public override PerSide<Sample> Samples => samples ??= Batch.SamplesOf(lane);

    public override Estimate EstimateOf(Estimator estimator, int target) =>
        Batches[IndexOf(estimator)].EstimateOf(lane, target);

    public override Parent FittedBy(Estimator estimator) =>
        fitted[IndexOf(estimator)] ??= Batches[IndexOf(estimator)].ParentOf(lane);

    public override double[][] Table(Resamples kind) => Array.Find(resamples, each => each.Kind == kind).Table;

    /// <summary>Draws and fits up to a batch of replications, numbered from <paramref name="index"/>.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Draw(long index, int count)
    {
        first = index;
        Batch.Draw(keys, first);
        foreach (Batch batch in Batches)
        {
            batch.Fit(count);
        }
    }

    /// <summary>Becomes the replication in one lane, resamples and all.</summary>
    public void Select(int lane)
    {
        Interruption.Point();
        (this.lane, samples) = (lane, null);
        Array.Clear(fitted);
        Reset();
        foreach (var (kind, batch, table) in resamples)
        {
            kind.Fill(this, batch, 0, table);
        }
    }

    private int IndexOf(Estimator estimator) => estimator == Estimator.Mle ? 0 : Array.IndexOf(estimators, estimator);
}
