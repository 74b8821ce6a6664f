namespace StressStrength.Studies;

/// <summary>What is assumed of the two distributions.</summary>
public sealed record ModelSpec
{
    /// <summary>The family of each side that does not name its own.</summary>
    public string? Family { get; init; }

    /// <summary>
    /// Families among which an analysis chooses by AIC, for each side that does not name its own. A list given as
    /// <see cref="Family"/> means the same.
    /// </summary>
    public IReadOnlyList<string>? Candidates { get; init; }

    /// <summary>Parameters estimated as one value for both sides.</summary>
    public IReadOnlyList<string>? Shared { get; init; }

    /// <summary>Parameters fixed on both sides or, with a name such as <c>strength.shape</c>, on one.</summary>
    public IReadOnlyDictionary<string, double>? Known { get; init; }
}
