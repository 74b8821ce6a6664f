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

        double[][] table = trial.Resamples(Resampling.Constrained);
        int drawn = Math.Min(count, table[0].Length);
        Knot[] knots =
        [
            .. Knots(design)
                .Zip(table)
                .Where(each => double.IsFinite(trial.ProfileAt(design.Model, each.First).Logit))
                .Select(each => Measure(each.First, each.Second[..drawn])),
        ];
        var (lower, upper) = (End(trial, knots, -1, drawn), End(trial, knots, 1, drawn));
        int kept = Math.Min(lower.Kept, upper.Kept);
        var (r, error) = Wald.Plain(trial.Estimate);
        return kept < 2
            ? Answer.Missing(Reason.TooFewResamples)
            : new Answer(r, error, Chance.OfLogit(lower.Logit), Chance.OfLogit(upper.Logit))
            {
                Doubt = Bootstrap.DoubtOf(drawn, kept, design.Tail),
                Details = trial.IsReported ? new() { FailedResamples = drawn - kept } : null,
            };
    }

    private Knot Measure(double root, double[] roots)
    {
        int kept = Quantiles.DropMissing(roots);
        return new Knot(
            root,
            kept < 2 ? double.NaN : Quantiles.Of(roots.AsSpan(0, kept), root < 0 ? design.Tail : 1 - design.Tail),
            kept
        );
    }

    /// <summary>One end of the interval, and the resamples that had an estimate at the knot nearest to it.</summary>
    private (double Logit, int Kept) End(Trial trial, Knot[] all, int sign, int drawn)
    {
        // Under a time limit, an outer knot may be so extreme that next to none of its resamples has a failure.
        Knot[] reached = Array.FindAll(all, knot => Math.Sign(knot.Root) == sign);
        Knot[] usable = Array.FindAll(reached, knot => knot.Kept >= Math.Max(2, drawn / 10));
        if (usable.Length == 0)
        {
            return (sign * double.PositiveInfinity, reached.Length == 0 ? drawn : 0);
        }

        double root = Crossing(usable);
        return (trial.ProfileAt(design.Model, root).Logit, usable.MinBy(knot => Math.Abs(knot.Root - root)).Kept);
    }

    /// <summary>The root that equals its own quantile, on the broken line through knots that run outwards.</summary>
    private static double Crossing(Knot[] knots)
    {
        // Past the knots the line is carried on, but never so steeply that it might not cross.
        const double Steepest = 0.5;
        int outer = Array.FindLastIndex(knots, knot => Math.Sign(knot.Root) * (knot.Quantile - knot.Root) > 0) + 1;
        bool between = outer > 0 && outer < knots.Length;
        if (knots.Length == 1)
        {
            return knots[0].Quantile;
        }

        var (near, far) = (
            knots[Math.Clamp(outer - 1, 0, knots.Length - 2)],
            knots[Math.Clamp(outer, 1, knots.Length - 1)]
        );
        double slope = (far.Quantile - near.Quantile) / (far.Root - near.Root);
        var (root, quantile, _) = outer == knots.Length ? far : near;
        return root + ((quantile - root) / (1 - (between ? slope : Math.Clamp(slope, -Steepest, Steepest))));
    }

    private readonly record struct Knot(double Root, double Quantile, int Kept);
}
