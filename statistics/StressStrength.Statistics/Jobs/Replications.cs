using StressStrength.Statistics.Families;
using StressStrength.Statistics.Fitting;
using StressStrength.Statistics.Lanes;
using StressStrength.Statistics.Methods;
using StressStrength.Statistics.Sampling;

namespace StressStrength.Statistics.Jobs;

/// <summary>Walks through a range of a scenario's replications, standing for each in turn as a trial.</summary>
internal sealed class Replications : Trial
{
    private readonly Job job;
    private readonly Batch batch;
    private readonly ResampleFitter resampler;
    private readonly Pair<Experiment> experiments;
    private readonly Pair<StreamKey> keys;
    private readonly Estimate[] estimates;
    private readonly Dictionary<Resampling, Estimate[]> resamples;
    private readonly long end;
    private long index;
    private int lane;
    private Pair<Sample>? samples;

    public Replications(Job job, long start, long count, bool reported, CancellationToken cancellation)
    {
        Design design = job.Design;
        (this.job, Cancellation, IsReported) = (job, cancellation, reported);
        batch = Batch.For(design.Model, design.Rows);
        batch.StartFrom(design.Truth!.Value);
        resampler = new ResampleFitter(design, cancellation);
        experiments = Pair.BySide(side => new Experiment(design.Truth.Value[side], design.Plans[side]!, design.Units));
        keys = Pair.BySide(side => design.Key.With("samples").With(side));
        estimates = new Estimate[batch.Width];
        resamples = job.Schemes.ToDictionary(need => need.Scheme, need => new Estimate[need.Count]);
        (index, end, lane) = (start - 1, start + count, batch.Width - 1);
    }

    public override bool IsReported { get; }

    public override StreamKey Key => job.Design.Key.With("replication").With(index);

    public override Pair<Sample> Samples => samples ??= batch.SamplesOf(lane);

    public override Pair<Distribution> Fitted
    {
        get
        {
            var families = job.Design.Model.Families;
            int split = families.Strength.Parameters.Count;
            double[] both = new double[split + families.Stress.Parameters.Count];
            GetParameters(both);
            return new(new(families.Strength, both[..split]), new(families.Stress, both[split..]));
        }
    }

    public override ReadOnlySpan<Estimate> Resamples(Resampling scheme) => resamples[scheme];

    public void GetParameters(Span<double> parameters) => batch.GetParameters(lane, parameters);

    public bool MoveNext()
    {
        if (++index >= end)
        {
            return false;
        }

        Cancellation.ThrowIfCancellationRequested();
        if (++lane == estimates.Length)
        {
            batch.Draw(experiments, keys, index, estimates.AsSpan(0, (int)Math.Min(estimates.Length, end - index)));
            lane = 0;
        }

        (Estimate, samples) = (estimates[lane], null);
        for (int i = 0; i < job.Schemes.Length && Estimate.Exists; i++)
        {
            resampler.Fit(this, job.Schemes[i].Scheme, 0, resamples[job.Schemes[i].Scheme]);
        }

        return true;
    }
}
