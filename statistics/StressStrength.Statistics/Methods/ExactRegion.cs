namespace StressStrength.Statistics.Methods;

/// <summary>
/// <c>exact-region</c>: Kohansal and Rezakhah's Theorem 2, for two Rayleigh samples with one location. Part (i) is an
/// interval for the location. Part (ii) is a joint region for the location and R, and its extent in R is the answer.
/// </summary>
internal sealed class ExactRegion : Method
{
    private readonly Units units;
    private readonly Pivot pivot;
    private readonly (double Lower, double Upper) margins;
    private readonly PerSide<(double Low, double High)> alone,
        joint;

    public ExactRegion(MethodRequest request)
        : base(request)
    {
        request.Require(
            Design.Model is { CommonBaseline: not null, Scale: not null, BaselineKnown: false }
                && Design.Model.Families.Strength == FamilyCatalog.Rayleigh,
            "is for two rayleigh samples with shared: [location]. Use profile.");
        pivot = Pivot.Of(request);
        request.Require(Math.Min(pivot.M, pivot.N) >= 2, "needs at least two failures in each sample.");
        request.RequireOneComponent();
        units = request.Design.Units;

        // The three pivots are independent, so their levels multiply.
        double level = 1 - ((request.Design.OneSided ? 1 : 2) * request.Design.Tail);
        margins = pivot.Margins((1 - Math.Sqrt(level)) / 2);
        (alone, joint) = (Limits(Math.Sqrt(level)), Limits(Math.Pow(level, 0.25)));
        PerSide<(double, double)> Limits(double each) =>
            new PerSide<int>(pivot.N - 1, pivot.M - 1).Select(later =>
                (later * Math.Exp(Pivot.LogF(later, 1, (1 - each) / 2)),
                    later * Math.Exp(Pivot.LogF(later, 1, (1 + each) / 2))));
    }

    public override double Cost => 10;

    public override Answer Apply(Trial trial)
    {
        var sides = trial.Samples.Select(sample => Moments.Of(sample.Rows, row => row.Position, row => row.Items));
        (double Low, double High) Locations(PerSide<(double Low, double High)> limits)
        {
            double At(int side, double ratio) => LocationAt(sides[side], trial.Samples[side].FirstFailure, ratio);
            return (Math.Max(At(0, limits[0].Low), At(1, limits[1].Low)),
                Math.Min(At(0, limits[0].High), At(1, limits[1].High)));
        }

        var (low, high) = Locations(joint);
        if (!(low < high))
        {
            return Answer.Missing(Reason.EmptyRegion);
        }

        double[] logits = [.. TurningPoints(sides.Strength, sides.Stress)
            .Where(at => at > low && at < high)
            .Append(low)
            .Append(high)
            .Select(at => Math.Log(pivot.M * sides[0].SquaresAbout(at) / (pivot.N * sides[1].SquaresAbout(at))))];
        (low, high) = Locations(alone);
        return Between(trial.Estimate, logits.Min() + margins.Lower, logits.Max() + margins.Upper) with
        {
            Doubt = low < high ? Reason.None : Reason.EmptyLocationInterval,
            Details =
                low < high && trial.IsReported
                    ? new MethodResult { LocationLower = units.Restore(low), LocationUpper = units.Restore(high) }
                    : null,
        };
    }

    /// <summary>The μ at which the exposure after the first failure is this many times that before it.</summary>
    private static double LocationAt(Moments items, double first, double ratio)
    {
        double excess = items.Mean - first;
        return first
            - ((excess + Math.Sqrt((excess * excess) + (ratio * (items.Variance + (excess * excess))))) / ratio);
    }

    /// <summary>Where the totals' ratio is stationary: Δw² + (Δ² + Vy − Vx) w = Δ·Vx, w = x̄ − μ, Δ = ȳ − x̄.</summary>
    private static double[] TurningPoints(Moments x, Moments y)
    {
        double delta = y.Mean - x.Mean,
            linear = (delta * delta) + y.Variance - x.Variance;
        double q =
            -(linear + Math.CopySign(Math.Sqrt((linear * linear) + (4 * delta * delta * x.Variance)), linear)) / 2;
        return [x.Mean - (q / delta), x.Mean + (delta * x.Variance / q)];
    }
}
