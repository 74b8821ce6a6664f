using StressStrength.Statistics.Families;
using StressStrength.Statistics.Fitting;

namespace StressStrength.Statistics.Bayes;

/// <summary>
/// A density ∝ (x − Low)^(Shape − 1) · exp(−Rate · (x − Low)) between Low and High: a gamma, or with (1, 0) a uniform.
/// </summary>
internal sealed record Prior(double Shape, double Rate, double Low, double High)
{
    public bool IsGamma => double.IsPositiveInfinity(High) && Low == 0;

    public static Prior Gamma(double shape, double rate) => new(shape, rate, 0, double.PositiveInfinity);

    public static Prior Uniform(double low, double high) => new(1, 0, low, high);

    /// <summary>Takes log(x − Low) as well as x, since the log survives where the difference underflows.</summary>
    public double LogDensity(double x, double logExcess) =>
        (Shape == 1 ? 0 : (Shape - 1) * logExcess) - (Rate == 0 ? 0 : Rate * (x - Low));

    /// <summary>The log density of w = log x, for a prior whose Low is 0 unless it is uniform.</summary>
    public double LogDensityOfLog(double w) =>
        w < Math.Log(Low) || w > Math.Log(High)
            ? double.NegativeInfinity
            : (Shape * w) - (Rate == 0 ? 0 : Rate * Math.Exp(w));
}

/// <summary>
/// A prior for each free parameter of a model. One on a multiplier family's last parameter is on its multiplier, in the
/// user's units, because a change of unit scales a Weibull multiplier by a power that depends on the shape. The rest
/// are in standard units.
/// </summary>
internal sealed record Priors(Model Model, Units Units, IReadOnlyList<Prior> ByPlace)
{
    /// <summary>Whether a formula's positive parameter is left flat out to infinity.</summary>
    public bool HasUnboundedFlat =>
        Model
            .Free.Zip(ByPlace)
            .Any(each =>
                each
                    is (
                { Parameter: { HasFlatPrior: true, Domain: not Domain.Real } },
                { Shape: 1, Rate: 0, High: double.PositiveInfinity }
                    )
            );

    public Prior OfMultiplier(int side) => ByPlace[Model.Places[side][^1]];

    /// <summary>The log of a side's multiplier in the user's units, from its parameters in standard ones.</summary>
    public double UsersLogMultiplier(int side, ReadOnlySpan<double> parameters)
    {
        var family = (MultiplierFamily)Model.Families[side];
        return family.MultiplierPower(parameters[0])
            * (Math.Log(parameters[^1]) + (family.Parameters[^1].UnitPower * Math.Log(Units.Size)));
    }
}
