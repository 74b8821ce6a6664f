namespace StressStrength.Statistics.Methods;

/// <summary>A gamma density of x − Low, cut off at High. With a shape of 1 and a rate of 0 it is uniform.</summary>
internal sealed record Prior(double Shape, double Rate, double Low, double High)
{
    public bool IsGamma => double.IsPositiveInfinity(High) && Low == 0;

    public bool IsProper => Shape > 0 && double.IsFinite(Low) && (Rate > 0 || double.IsFinite(High));

    public static Prior Gamma(double shape, double rate) => new(shape, rate, 0, double.PositiveInfinity);

    public static Prior Uniform(double low, double high) => new(1, 0, low, high);
}

/// <summary>
/// A prior for each free parameter of a model. One that is on a multiplier is in the user's units, because a change of
/// unit scales a Weibull multiplier by a power that depends on the shape. The rest are in standard units.
/// </summary>
internal sealed record Priors(Model Model, IReadOnlyList<Prior> ByIndex)
{
    /// <summary>
    /// The log of a joint density, in the variables of a <see cref="Target"/>. The rest are then flat.
    /// </summary>
    public Expr? LogJoint { get; init; }

    /// <summary>The same for equal priors of one model.</summary>
    public string Key => field ??= $"{string.Join(' ', ByIndex)} {LogJoint?.Order}";

    /// <summary>Whether any is proper, or might be.</summary>
    public bool MayBeProper => LogJoint is not null || ByIndex.Any(prior => prior.IsProper);
    /// <summary>Whether a formula's positive parameter is left flat out to infinity.</summary>
    public bool HasUnboundedFlat => LogJoint is null &&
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

    /// <inheritdoc cref="IsOnMultiplier(Model, int)"/>
    public bool IsOnMultiplier(int index) => LogJoint is null && IsOnMultiplier(Model, index);

    /// <summary>
    /// Whether they make up for what a trial's likelihood lacks, as far as can be told without an integral. A sample
    /// of two failures can carry an improper prior, unless the likelihood is unbounded or levels off.
    /// </summary>
    public bool Suffice(Trial trial) =>
        LogJoint is not null
        || (trial.Estimate.Exists
            ? !trial.Estimate.AtLimit || MayBeProper
            : Model.Free.Zip(ByIndex).All(each => each.Second.IsProper
                || (trial.Estimate.Failure == Reason.NoFailures
                    && each.First.Sides.Any(side => trial.Samples[side].Failures >= 2))));

    public Prior OfMultiplier(int side) => ByIndex[Model.MultiplierIndex(side)];

    /// <summary>The log of a free parameter's unit.</summary>
    public double LogUnit(int index) => Model.Free[index].Parameter.UnitPower * Math.Log(Model.Units.Size);

    /// <summary>The log of a side's multiplier in the user's units, from its parameters in standard ones.</summary>
    public double UsersLogMultiplier(int side, ReadOnlySpan<double> parameters)
    {
        Multiplier multiplier = Model.Families[side].Multiplier!;
        return multiplier.LogAt(parameters) + (multiplier.PowerAt(parameters) * LogUnit(Model.MultiplierIndex(side)));
    }
}
