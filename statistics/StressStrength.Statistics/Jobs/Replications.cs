using StressStrength.Statistics.Families;
using StressStrength.Statistics.Lanes;
using StressStrength.Statistics.Methods;
using StressStrength.Statistics.Sampling;

namespace StressStrength.Statistics.Jobs;

/// <summary>
/// Draws a scenario's replications a batch at a time, and stands for any one of the batch as a trial.
/// </summary>
internal sealed class Replications : Trial
{
    private readonly Job job;
    private readonly ResampleFitter resampler;
    private readonly Pair<Experiment> experiments;
    private readonly Pair<StreamKey> keys;
    private readonly Dictionary<Resampling, double[][]> resamples;
    private long first;
    private int lane;
    private Pair<Sample>? samples;
    private Pair<Distribution>? fitted;

    public Replications(Job job, bool reported, CancellationToken cancellation)
    {
        Design design = job.Design;
        (this.job, Cancellation, IsReported) = (job, cancellation, reported);
        Batch = Batch.For(design.Model, design.Rows);
        Batch.StartFrom(design.Truth!.Value);
        resampler = new ResampleFitter(design, cancellation);
        experiments = Pair.BySide(side => new Experiment(design.Truth.Value[side], design.Plans[side]!, design.Units));
        keys = Pair.BySide(side => design.Key.With("samples").With(side));
        resamples = job.Schemes.ToDictionary(need => need.Scheme, need => resampler.Table(need.Scheme, need.Count));
    }

    public Batch Batch { get; }

    public override bool IsReported { get; }

    public override StreamKey Key => job.Design.Key.With("replication").With(first + lane);

    public override Pair<Sample> Samples => samples ??= Batch.SamplesOf(lane);

    public override Pair<Distribution> Fitted => fitted ??= Batch.DistributionsOf(lane);

    public override double[][] Resamples(Resampling scheme) => resamples[scheme];

    /// <summary>Draws and fits up to a batch of replications, numbered from <paramref name="index"/>.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Draw(long index, Span<double> logits, Span<double> errors)
    {
        Cancellation.ThrowIfCancellationRequested();
        Batch.Draw(experiments, keys, first = index);
        Batch.Fit(logits, errors);
    }

    /// <summary>Becomes the replication in one lane, resamples and all.</summary>
    public void Select(int lane)
    {
        Cancellation.ThrowIfCancellationRequested();
        (this.lane, samples, fitted) = (lane, null, null);
        Become(Batch.EstimateOf(lane));
        for (int i = 0; i < job.Schemes.Length && Estimate.Exists; i++)
        {
            resampler.Fit(this, job.Schemes[i].Scheme, 0, resamples[job.Schemes[i].Scheme]);
        }
    }
}
