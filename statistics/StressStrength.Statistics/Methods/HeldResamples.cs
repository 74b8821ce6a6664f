using MathNet.Numerics.Distributions;

namespace StressStrength.Statistics.Methods;

/// <summary>
/// Resamples from fits with the target held at each of a few knots, all on the same random numbers. Each leaves its own
/// likelihood root at its knot, which takes a free fit and a held one.
/// </summary>
internal sealed record HeldResamples(int Target, double Tail, bool OneSided)
    : Resamples(Stream: 3, Columns: (OneSided ? 1 : 2) * Multiples.Length, Fits: (OneSided ? 2 : 4) * Multiples.Length)
{
    /// <summary>The knots of one end, as multiples of the root at which the profile interval ends.</summary>
    private static readonly double[] Multiples = [0.6, 1, 1.45];

    /// <summary>The signed likelihood root at each knot: the lower end's, then any of the upper's.</summary>
    public double[] Knots => [.. (OneSided ? [-1] : (int[])[-1, 1]).SelectMany(
        _ => Multiples, (sign, multiple) => -sign * multiple * Normal.InvCDF(0, 1, Tail))];

    /// <summary>A trial's roots at each knot.</summary>
    public double[][] Roots(Trial trial) => trial.Table(this);

    protected override void Fill(Trial trial, Batch batch, PerSide<StreamKey> keys, long first, double[][] table)
    {
        Array.ForEach(table, roots => Array.Fill(roots, double.NaN));
        ProfilePoint[] points = trial.EstimateOf(Estimator, Target).LinkError > 0 && table[0].Length > 0
            ? trial.ProfileAt(Target, Knots)
            : [];
        foreach (var (knot, roots) in points.Zip(table).Where(each => double.IsFinite(each.First.Link)))
        {
            batch.DrawFrom(knot.Parent, PlansFor(trial));
            for (int done = 0; done < roots.Length; done += batch.Width)
            {
                batch.Draw(keys, first + done);
                batch.FindRoots(Target, knot.Link, roots.AsSpan(done));
            }
        }
    }
}
