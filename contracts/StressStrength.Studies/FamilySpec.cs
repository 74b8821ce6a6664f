namespace StressStrength.Studies;

/// <summary>A family of distributions, given by a formula in x. The formula is parsed, and never run as code.</summary>
public sealed record FamilySpec
{
    /// <summary>Each parameter, with the values that it can take.</summary>
    public required IReadOnlyDictionary<string, ValueRange> Parameters { get; init; }

    /// <summary>P(X ≤ x), such as <c>1 - exp(-(x/s)^k)</c>. Give this or <see cref="Survival"/>.</summary>
    public string? Cdf { get; init; }

    /// <summary>P(X &gt; x).</summary>
    public string? Survival { get; init; }

    /// <summary>The inverse of the cdf, in p. It is found numerically if left out.</summary>
    public string? Quantile { get; init; }

    /// <summary>The values that x can take; those above 0 if left out. An end may be a parameter.</summary>
    public ValueRange? Support { get; init; }

    /// <summary>Parameter values for a fit to start from, beside those that it finds itself.</summary>
    public IReadOnlyDictionary<string, double>? Start { get; init; }
}
