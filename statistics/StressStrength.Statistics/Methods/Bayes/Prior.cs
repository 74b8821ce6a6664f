using StressStrength.Statistics.Families;
using StressStrength.Statistics.Models;

namespace StressStrength.Statistics.Methods;

/// <summary>
/// A density ∝ (x − Low)^(Shape − 1) · exp(−Rate · (x − Low)) between Low and High: a gamma, or with (1, 0) a uniform.
/// </summary>
internal sealed record Prior(double Shape, double Rate, double Low, double High)
{
    public bool IsGamma => double.IsPositiveInfinity(High) && Low == 0;

    public static Prior Gamma(double shape, double rate) => new(shape, rate, 0, double.PositiveInfinity);

    public static Prior Uniform(double low, double high) => new(1, 0, low, high);
}

/// <summary>
/// A prior for each free parameter of a model. One that is on a multiplier is in the user's units, because a change of
/// unit scales a Weibull multiplier by a power that depends on the shape. The rest are in standard units.
/// </summary>
internal sealed record Priors(Model Model, Units Units, IReadOnlyList<Prior> ByIndex)
{
    /// <summary>Whether a formula's positive parameter is left flat out to infinity.</summary>
    public bool HasUnboundedFlat =>
        Model.Free.Zip(ByIndex).Any(each =>
            each.First.Parameter is { HasFlatPrior: true, Domain: not Domain.Real } && each.Second is { Shape: 1, Rate: 0, High: double.PositiveInfinity }
        );

    /// <summary>Whether a parameter's prior is on the multiplier that it holds: by its family's rule, or because it is that.</summary>
    public static bool IsOnMultiplier(Model model, int index)
    {
        int side = model.Free[index].Sides[0];
        Family family = model.Families[side];
        return model.MultiplierIndex(side) == index && (family.Definition.HasRatePrior || family.Multiplier!.IsParameter);
    }

    public Prior OfMultiplier(int side) => ByIndex[Model.MultiplierIndex(side)];

    /// <summary>The log of the unit of the parameter that holds a side's multiplier.</summary>
    public double LogUnit(int side) => Model.Families[side].Parameters[Model.Families[side].Multiplier!.Index].UnitPower * Math.Log(Units.Size);

    /// <summary>The log of a side's multiplier in the user's units, from its parameters in standard ones.</summary>
    public double UsersLogMultiplier(int side, ReadOnlySpan<double> parameters)
    {
        Multiplier multiplier = Model.Families[side].Multiplier!;
        return multiplier.LogAt(parameters) + (multiplier.PowerAt(parameters) * LogUnit(side));
    }
}
