namespace StressStrength.Statistics.Families;

/// <summary>The values that a parameter can take.</summary>
internal enum Domain
{
    Positive,

    /// <summary>Zero is allowed, and the maximum may lie there.</summary>
    NonNegative,

    /// <summary>Where the support begins: any number below the first failure.</summary>
    Threshold,

    Real,

    /// <summary>In a range that has a finite end. It can be given there, but not estimated there.</summary>
    Bounded,
}

/// <summary>A parameter of a family.</summary>
/// <param name="Name">Its key in studies and results.</param>
/// <param name="Domain">The values it can take.</param>
/// <param name="UnitPower">Its physical dimension, as a power of the data's unit.</param>
internal sealed record Parameter(string Name, Domain Domain, int UnitPower = 0)
{
    /// <summary>The ends of its domain, and an axis that stretches it over the whole line.</summary>
    public Support Range { get; init; } =
        Domain is Domain.Positive or Domain.NonNegative ? Support.Logarithmic : Support.Line;

    /// <summary>The start that a study gives it, if any.</summary>
    public double? Start { get; init; }

    /// <summary>Whether its default prior is flat even though it is positive.</summary>
    public bool HasFlatPrior { get; init; }

    /// <summary>Whether it is the log of a value, so that a change of unit adds to it.</summary>
    public bool IsLog { get; init; }

    /// <summary>Whether it is itself a value, which moves with the data's origin.</summary>
    public bool IsLocation => Domain is Domain.Threshold or Domain.Real && UnitPower == 1;

    public static Parameter Positive(string name, int unitPower = 0) => new(name, Domain.Positive, unitPower);

    public bool Allows(double value) =>
        Domain is Domain.NonNegative or Domain.Bounded
            ? double.IsFinite(value) && value >= Range.Low && value <= Range.High
            : Range.Holds(value);
}
