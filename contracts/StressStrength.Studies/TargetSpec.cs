namespace StressStrength.Studies;

/// <summary>A quantity to estimate. A study may give its formula alone.</summary>
public sealed record TargetSpec
{
    /// <summary>
    /// In the samples' parameters, functions and means, such as <c>strength.quantile(0.1)</c> or
    /// <c>mean(strength) - mean(stress)</c>.
    /// </summary>
    public required string Formula { get; init; }

    /// <summary><c>probability</c>, <c>positive</c> or <c>real</c>; what the formula shows if left out.</summary>
    public string? Range { get; init; }
}
