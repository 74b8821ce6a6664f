using StressStrength.Statistics.Fitting;
using StressStrength.Statistics.Lanes;
using StressStrength.Statistics.Methods;
using StressStrength.Statistics.Sampling;

namespace StressStrength.Statistics.Jobs;

/// <summary>Draws and fits a trial's resamples, each climb starting from the trial's own fit.</summary>
internal sealed class ResampleFitter(Design design, CancellationToken cancellation)
{
    private readonly Batch batch = Batch.For(design.Model, design.Rows);

    /// <summary>Fills in the resamples numbered from <paramref name="first"/>.</summary>
    public void Fit(Trial trial, Resampling scheme, long first, Span<Estimate> estimates)
    {
        var parent = trial.Fitted;
        StreamKey key = trial.Key.With("resamples").With((long)scheme);
        var keys = new Pair<StreamKey>(key.With(0), key.With(1));
        bool parametric = scheme == Resampling.Parametric;
        var experiments = parametric
            ? Pair.BySide(side => new Experiment(parent[side], design.Plans[side]!, design.Units))
            : default;
        var resamplers = parametric ? default : trial.Samples.Select(sample => new Resampler(sample, scheme));
        batch.StartFrom(parent);
        for (int done = 0; done < estimates.Length; done += batch.Width)
        {
            cancellation.ThrowIfCancellationRequested();
            Span<Estimate> next = estimates.Slice(done, Math.Min(batch.Width, estimates.Length - done));
            if (parametric)
            {
                batch.Draw(experiments, keys, first + done, next);
            }
            else
            {
                batch.Resample(resamplers, keys, first + done, next);
            }
        }
    }
}
