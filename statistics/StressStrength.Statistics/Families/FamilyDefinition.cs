namespace StressStrength.Statistics.Families;

/// <summary>A family as it is written, in the catalogue or in a study. It needs only one of its tails.</summary>
internal sealed record FamilyDefinition(string Name, params Parameter[] Parameters)
{
    public Support Support { get; init; } = Support.Logarithmic.WithinDoubles;

    /// <summary>In x and the parameters.</summary>
    public string? Survival { get; init; }

    /// <inheritdoc cref="Survival"/>
    public string? Cdf { get; init; }

    /// <summary>In p and the parameters. By default it is solved for from the tail, or else searched for.</summary>
    public string? Quantile { get; init; }

    /// <summary>
    /// Points to climb from, in the names of <see cref="Spread"/>. Several say that the likelihood can have several
    /// peaks, and every fit climbs from each. With none, starts are searched for.
    /// </summary>
    public string[][] Starts { get; init; } = [];

    /// <summary>For each parameter that can be 0, a change large enough to transform the likelihood.</summary>
    public Dictionary<string, string> StepScales { get; init; } = [];

    /// <summary>The parameter about which it is symmetric, if there is one.</summary>
    public int? Centre { get; init; }

    /// <summary>Whether the prior called <c>rate</c> is on its multiplier, whatever parameter holds that.</summary>
    public bool HasRatePrior { get; init; }

    /// <summary>Whether a study typed it, so that it must be checked and its dimensions are unknown.</summary>
    public bool IsTyped { get; init; }
}
