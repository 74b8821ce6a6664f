namespace StressStrength.Statistics.Jobs;

/// <summary>Draws a scenario's replications a batch at a time, and stands for any one of them as a trial.</summary>
internal sealed class Replications : Trial
{
    private readonly Pair<StreamKey> keys;
    private readonly StreamKey ownKeys;
    private readonly (Resamples Kind, Batch Batch, double[][] Table)[] resamples;
    private long first;
    private int lane;
    private Pair<Sample>? samples;
    private Parent? fitted;

    public Replications(Scenario job, bool reported)
        : base(job.Design)
    {
        Design design = job.Design;
        (IsReported, Batch) = (reported, Batch.For(design, design.Layouts));
        Batch.DrawFrom(job.Parent);
        (keys, ownKeys) = (Pair.BySide(side => design.Key.With("samples").With(side)), design.Key.With("replication"));
        resamples = [.. job.Needs.Select(need =>
            (need.Kind, Batch.For(design, need.Kind.LayoutsFor(design)), need.Kind.Table(need.Count)))];
    }

    public Batch Batch { get; }
    public override bool IsReported { get; }
    public override StreamKey Key => ownKeys.With(first + lane);
    public override Pair<Sample> Samples => samples ??= Batch.SamplesOf(lane);
    public override Parent Fitted => fitted ??= Batch.ParentOf(lane);

    public override double[][] Table(Resamples kind) => Array.Find(resamples, each => each.Kind == kind).Table;

    /// <summary>Draws and fits up to a batch of replications, numbered from <paramref name="index"/>.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Draw(long index, Span<double> links, Span<double> errors)
    {
        first = index;
        Batch.Draw(keys, first);
        Batch.Fit(links, errors);
    }

    /// <summary>Becomes the replication in one lane, resamples and all.</summary>
    public void Select(int lane)
    {
        Interruption.Point();
        (this.lane, samples, fitted) = (lane, null, null);
        Reset(Batch.EstimateOf(lane));
        foreach (var (kind, batch, table) in Estimate.Exists ? resamples : [])
        {
            kind.Fill(this, batch, 0, table);
        }
    }
}
