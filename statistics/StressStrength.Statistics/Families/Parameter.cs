namespace StressStrength.Statistics.Families;

/// <summary>The values that a parameter can take.</summary>
internal enum Domain
{
    Positive,
    Real,

    /// <summary>Any other range. It can be given at a finite end, but estimated only at a closed one.</summary>
    Bounded,

    /// <summary>Where the support begins, and so no higher than the first failure.</summary>
    Threshold,

    /// <summary>Where the support ends, and so no lower than the last value.</summary>
    Ceiling,
}

/// <summary>A parameter of a family.</summary>
/// <param name="Name">Its key in studies and results.</param>
/// <param name="Domain">The values it can take.</param>
/// <param name="UnitPower">Its physical dimension, as a power of the data's unit.</param>
internal sealed record Parameter(string Name, Domain Domain, int UnitPower = 0)
{
    /// <summary>The ends of its domain, and an axis that stretches it over the whole line.</summary>
    public Support Range { get; init; } = Domain == Domain.Positive ? Support.Logarithmic : Support.Line;

    /// <summary>The ends of its <see cref="BoundsGiven"/> at which the maximum may lie.</summary>
    public Ends Closed { get; init; }

    /// <summary>The start that a study gives it, if any.</summary>
    public double? Start { get; init; }

    /// <summary>Whether its default prior is flat even though it is positive.</summary>
    public bool HasFlatPrior { get; init; }

    /// <summary>Whether it is the log of a value, so that a change of unit adds to it.</summary>
    public bool IsLog { get; init; }

    /// <summary>Whether it can be 0 in a formula that might otherwise be rewritten in its log.</summary>
    public bool HasNoLog { get; init; }

    /// <summary>Whether formulas may take it to be positive.</summary>
    public bool IsPositive => Range.Low >= 0 && !HasNoLog;

    /// <summary>Whether it is 0 or more, and may be estimated as 0.</summary>
    public bool IsNonNegative =>
        this is { Domain: Domain.Bounded, Closed.Low: true, Range: { Low: 0, High: double.PositiveInfinity } };

    /// <summary>Whether it is itself any value, which moves with the data's origin.</summary>
    public bool IsLocation => UnitPower == 1 && Range == Support.Line;

    public static Parameter Positive(string name, int unitPower = 0) => new(name, Domain.Positive, unitPower);

    public static Parameter NonNegative(string name, int unitPower) =>
        new(name, Domain.Bounded, unitPower) { Range = Support.Logarithmic, Closed = new(Low: true, High: false) };

    public bool Allows(double value) =>
        Domain == Domain.Bounded
            ? double.IsFinite(value) && value >= Range.Low && value <= Range.High
            : Range.Holds(value) || (Closed.Low && value == Range.Low) || (Closed.High && value == Range.High);

    /// <summary>What its range and its samples leave it.</summary>
    public Bounds BoundsGiven(Spread samples)
    {
        var (low, high, _) = Range.Bounds;
        return new Bounds(
            Domain == Domain.Ceiling ? (low is null ? samples.Last : Expr.Max(low, samples.Last)) : low,
            Domain == Domain.Threshold
                ? (high is null ? samples.FirstFailure : Expr.Min(high, samples.FirstFailure))
                : high,
            Closed);
    }
}
