namespace StressStrength.Statistics.Methods;

/// <summary>
/// <c>calibrated</c>: every value of the target at which the signed likelihood root is not extreme among those of
/// resamples drawn from the fit with it held there. Their quantile changes little with that value. So it is found at a
/// few knots near each end and interpolated, which lets the resamples be computed in one pass and in any order.
/// </summary>
internal sealed class Calibrated : Method
{
    private readonly HeldResamples resamples;
    private readonly int count;

    public Calibrated(MethodRequest request)
        : base(request)
    {
        Resampling scheme = request.Has("resampling") || Design.Plans.Any(plan => plan is null)
            ? request.Choice("resampling", Resampling.Conditional)
            : Resampling.Parametric;
        request.Require(scheme is Resampling.Parametric or Resampling.Conditional,
            "draws from a fit, so its resampling must be parametric or conditional.");
        resamples = new(Target, Design.Tail, Design.OneSided) { IsConditional = scheme == Resampling.Conditional };
        count = Bootstrap.ReadCount(request);
        Bootstrap.RequirePlans(request, resamples, "profile");
    }

    public override ResampleNeed? Resamples => new(resamples, count);
    public override double Cost => 3 * Profile.FitsForAnInterval;

    public override Answer Apply(Trial trial)
    {
        if (!(EstimateIn(trial).LinkError > 0))
        {
            return WithNoError();
        }

        double[] roots = resamples.Knots;
        double[][] table = resamples.Roots(trial);
        int drawn = Math.Min(count, table[0].Length);
        Knot[] knots = [.. roots.Zip(trial.ProfileAt(Target,roots), table)
            .Where(each => double.IsFinite(each.Second.Link))
            .Select(each => Measure(each.First, each.Third[..drawn]))];
        var (lower, upper) = (End(trial, knots, -1, drawn), End(trial, knots, 1, drawn));
        int kept = Math.Min(lower.Kept, upper.Kept);
        return double.IsNaN(lower.Link) || double.IsNaN(upper.Link) ? Answer.Missing(Reason.StoppedShort)
            : kept < 2 ? Answer.Missing(Reason.TooFewResamples)
            : Between(EstimateIn(trial), lower.Link, upper.Link) with
            {
                Doubt = Bootstrap.DoubtOf(drawn, kept, Design.Tail),
                Details = trial.IsReported ? new() { FailedResamples = drawn - kept } : null,
            };
    }

    private Knot Measure(double root, double[] roots)
    {
        int kept = Quantiles.DropMissing(roots);
        return new Knot(
            root, kept < 2 ? double.NaN : Quantiles.Of(roots.AsSpan(0, kept), root < 0 ? Design.Tail : 1 - Design.Tail),
            kept);
    }

    /// <summary>One end of the interval, and the resamples that had an estimate at the knot nearest to it.</summary>
    private (double Link, int Kept) End(Trial trial, Knot[] all, int sign, int drawn)
    {
        // Under a time limit, an outer knot may be so extreme that next to none of its resamples has a failure.
        Knot[] reached = Array.FindAll(all, knot => Math.Sign(knot.Root) == sign);
        Knot[] usable = Array.FindAll(reached, knot => knot.Kept >= Math.Max(2, drawn / 10));
        if (usable.Length == 0)
        {
            bool stoppedShort = trial.ProfileAt(Target, Array.FindAll(resamples.Knots, root => Math.Sign(root) == sign))
                .Any(point => double.IsNaN(point.Link));
            return (stoppedShort ? double.NaN : sign * double.PositiveInfinity, reached.Length == 0 ? drawn : 0);
        }

        double root = Crossing(usable);
        return (trial.ProfileAt(Target, root)[0].Link, usable.MinBy(knot => Math.Abs(knot.Root - root)).Kept);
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
            knots[Math.Clamp(outer - 1, 0, knots.Length - 2)], knots[Math.Clamp(outer, 1, knots.Length - 1)]);
        double slope = (far.Quantile - near.Quantile) / (far.Root - near.Root);
        var (root, quantile, _) = outer == knots.Length ? far : near;
        return root + ((quantile - root) / (1 - (between ? slope : Math.Clamp(slope, -Steepest, Steepest))));
    }

    private readonly record struct Knot(double Root, double Quantile, int Kept);
}
