namespace StressStrength.Statistics.Methods;

/// <summary>A gamma density of x − Low, cut off at High. With a shape of 1 and a rate of 0 it is uniform.</summary>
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
        Model.Free.Zip(ByIndex)
            .Any(each =>
                each.First.Parameter is { HasFlatPrior: true, Domain: not Domain.Real }
                && each.Second is { Shape: 1, Rate: 0, High: double.PositiveInfinity }
            );

    /// <summary>Whether a parameter's prior is on its multiplier: by its family's rule, or since it is that.</summary>
    public static bool IsOnMultiplier(Model model, int index)
    {
        int side = model.Free[index].Sides[0];
        Family family = model.Families[side];
        return model.MultiplierIndex(side) == index
            && (family.Definition.HasRatePrior || family.Multiplier!.IsParameter);
    }

    public Prior OfMultiplier(int side) => ByIndex[Model.MultiplierIndex(side)];

    /// <summary>The log of a free parameter's unit.</summary>
    public double LogUnit(int index) => Model.Free[index].Parameter.UnitPower * Math.Log(Units.Size);

    /// <summary>The log of a side's multiplier in the user's units, from its parameters in standard ones.</summary>
    public double UsersLogMultiplier(int side, ReadOnlySpan<double> parameters)
    {
        Multiplier multiplier = Model.Families[side].Multiplier!;
        return multiplier.LogAt(parameters) + (multiplier.PowerAt(parameters) * LogUnit(Model.MultiplierIndex(side)));
    }
}
