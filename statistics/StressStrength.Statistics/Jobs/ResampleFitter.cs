using StressStrength.Statistics.Families;
using StressStrength.Statistics.Fitting;
using StressStrength.Statistics.Lanes;
using StressStrength.Statistics.Methods;
using StressStrength.Statistics.Sampling;

namespace StressStrength.Statistics.Jobs;

/// <summary>
/// Draws and fits a trial's resamples into a table. That has a column of logit R and one of its standard error; or for
/// constrained resamples, a column of likelihood roots at each knot.
/// </summary>
internal sealed class ResampleFitter(Design design, CancellationToken cancellation)
{
    private Batch Batch => field ??= Batch.For(design.Model, design.Rows);

    public static int Columns(Design design, Resampling scheme) =>
        scheme == Resampling.Constrained ? Calibrated.Knots(design).Length : 2;

    public double[][] Table(Resampling scheme, int count) =>
        [.. Enumerable.Range(0, Columns(design, scheme)).Select(_ => new double[count])];

    /// <summary>Fills a table with the resamples numbered from <paramref name="first"/>.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Fit(Trial trial, Resampling scheme, long first, double[][] table)
    {
        StreamKey key = trial.Key.With("resamples").With((long)scheme);
        var keys = new Pair<StreamKey>(key.With(0), key.With(1));
        if (scheme == Resampling.Constrained)
        {
            foreach (var (root, column) in Calibrated.Knots(design).Zip(table))
            {
                FindRoots(
                    trial.Estimate.LogitError > 0 && column.Length > 0 ? trial.ProfileAt(design.Model, root) : null,
                    keys,
                    first,
                    column
                );
            }

            return;
        }

        bool parametric = scheme == Resampling.Parametric;
        var experiments = parametric ? Experiments(trial.Fitted) : default;
        var resamplers = parametric ? default : trial.Samples.Select(sample => new Resampler(sample, scheme));
        Batch.StartFrom(trial.Fitted);
        for (int done = 0; done < table[0].Length; done += Batch.Width)
        {
            cancellation.ThrowIfCancellationRequested();
            if (parametric)
            {
                Batch.Draw(experiments, keys, first + done);
            }
            else
            {
                Batch.Resample(resamplers, keys, first + done);
            }

            Batch.Fit(table[0].AsSpan(done), table[1].AsSpan(done));
        }
    }

    private void FindRoots(ProfilePoint? knot, Pair<StreamKey> keys, long first, double[] roots)
    {
        if (knot is null || !double.IsFinite(knot.Logit))
        {
            Array.Fill(roots, double.NaN);
            return;
        }

        var experiments = Experiments(knot.Distributions);
        Batch.StartFrom(knot.Distributions);
        for (int done = 0; done < roots.Length; done += Batch.Width)
        {
            cancellation.ThrowIfCancellationRequested();
            Batch.Draw(experiments, keys, first + done);
            Batch.FindRoots(knot.Logit, roots.AsSpan(done));
        }
    }

    private Pair<Experiment> Experiments(Pair<Distribution> parent) =>
        Pair.BySide(side => new Experiment(parent[side], design.Plans[side]!, design.Units));
}
