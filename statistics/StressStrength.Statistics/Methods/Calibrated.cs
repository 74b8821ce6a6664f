using MathNet.Numerics.Distributions;
using StressStrength.Statistics.Numerics;
using StressStrength.Statistics.Sampling;

namespace StressStrength.Statistics.Methods;

/// <summary>
/// <c>calibrated</c>: every R at which the signed likelihood root is not extreme among those of resamples drawn from
/// the fit with R held there. Their quantile changes little with R. So it is found at a few knots near each end, on the
/// same random numbers, and interpolated, which lets the resamples be computed in one pass and in any order.
/// </summary>
internal sealed class Calibrated : Method
{
    /// <summary>The knots of one end, as multiples of the root at which the profile interval ends.</summary>
    private static readonly double[] Multiples = [0.6, 1, 1.45];

    private readonly Design design;
    private readonly int count;

    public Calibrated(MethodRequest request)
    {
        design = request.Design;
        count = Bootstrap.ReadCount(request);
        Bootstrap.RequirePlans(request, "profile");
    }

    public override (Resampling Scheme, int Count)? Resamples => (Resampling.Constrained, count);

    public override double Cost => 4 * Profile.CostOf(design.Model);

    /// <summary>
    /// The root at each knot, signed as R less its estimate: the lower end's knots, then any of the upper's.
    /// </summary>
    public static double[] Knots(Design design) =>
        [
            .. (design.OneSided ? [-1] : (int[])[-1, 1]).SelectMany(
                _ => Multiples,
                (sign, multiple) => -sign * multiple * Normal.InvCDF(0, 1, design.Tail)
            ),
        ];

    public override Answer Apply(Trial trial)
    {
        if (!(trial.Estimate.LogitError > 0))
        {
            return Answer.Missing(Reason.OutOfRange);
        }

        double[] knots = Knots(design);
        double[][] table = trial.Resamples(Resampling.Constrained);
        int drawn = Math.Min(count, table[0].Length),
            fewest = drawn;
        var quantiles = new List<(double Root, double Quantile)>();
        foreach (
            int knot in Enumerable
                .Range(0, knots.Length)
                .Where(knot => double.IsFinite(trial.ProfileAt(design.Model, knots[knot]).Logit))
        )
        {
            double[] roots = table[knot][..drawn];
            int kept = Quantiles.DropMissing(roots);
            if ((fewest = Math.Min(fewest, kept)) < 2)
            {
                return Answer.Missing(Reason.TooFewResamples);
            }

            quantiles.Add(
                (knots[knot], Quantiles.Of(roots.AsSpan(0, kept), knots[knot] < 0 ? design.Tail : 1 - design.Tail))
            );
        }

        Chance End(int sign) =>
            Chance.OfLogit(
                quantiles.FindAll(knot => Math.Sign(knot.Root) == sign) is [_, ..] some
                    ? trial.ProfileAt(design.Model, Crossing(some)).Logit
                    : sign * double.PositiveInfinity
            );
        var (r, error) = Wald.Plain(trial.Estimate);
        return new Answer(r, error, End(-1), End(1))
        {
            Doubt = Bootstrap.DoubtOf(drawn, fewest, design.Tail),
            Details = trial.IsReported ? new() { FailedResamples = drawn - fewest } : null,
        };
    }

    /// <summary>The root that equals its own quantile, on the broken line through knots that run outwards.</summary>
    private static double Crossing(List<(double Root, double Quantile)> knots)
    {
        // Past the knots the line is carried on, but never so steeply that it might not cross.
        const double Steepest = 0.5;
        int outer = knots.FindLastIndex(knot => Math.Sign(knot.Root) * (knot.Quantile - knot.Root) > 0) + 1;
        bool between = outer > 0 && outer < knots.Count;
        if (knots.Count == 1)
        {
            return knots[0].Quantile;
        }

        var (near, far) = (
            knots[Math.Clamp(outer - 1, 0, knots.Count - 2)],
            knots[Math.Clamp(outer, 1, knots.Count - 1)]
        );
        double slope = (far.Quantile - near.Quantile) / (far.Root - near.Root);
        var (root, quantile) = outer == knots.Count ? far : near;
        return root + ((quantile - root) / (1 - (between ? slope : Math.Clamp(slope, -Steepest, Steepest))));
    }
}
