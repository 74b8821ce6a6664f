using StressStrength.Statistics.Lanes;
using StressStrength.Statistics.Methods;
using StressStrength.Statistics.Sampling;

namespace StressStrength.Statistics.Jobs;

/// <summary>Draws and fits a trial's resamples, each climb starting from the trial's own fit.</summary>
internal sealed class ResampleFitter(Design design, CancellationToken cancellation)
{
    private readonly Batch batch = Batch.For(design.Model, design.Rows);

    /// <summary>Room for this many resamples: a column of logit R, and one of its standard error.</summary>
    public static double[][] Table(Resampling scheme, int count) =>
        [.. Enumerable.Range(0, Columns(scheme)).Select(_ => new double[count])];

    public static int Columns(Resampling scheme) => scheme == Resampling.Units ? 2 : 2;

    /// <summary>Fills a table with the resamples numbered from <paramref name="first"/>.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Fit(Trial trial, Resampling scheme, long first, double[][] table)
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
        for (int done = 0; done < table[0].Length; done += batch.Width)
        {
            cancellation.ThrowIfCancellationRequested();
            if (parametric)
            {
                batch.Draw(experiments, keys, first + done);
            }
            else
            {
                batch.Resample(resamplers, keys, first + done);
            }

            batch.Fit(table[0].AsSpan(done), table[1].AsSpan(done));
        }
    }
}
