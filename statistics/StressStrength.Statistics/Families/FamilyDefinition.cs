namespace StressStrength.Statistics.Families;

/// <summary>A family as it is written down, in the catalogue or in a study. One of its two tails is all that it needs.</summary>
internal sealed record FamilyDefinition(string Name, params Parameter[] Parameters)
{
    public Support Support { get; init; } = Support.Logarithmic;

    /// <summary>In x and the parameters.</summary>
    public string? Survival { get; init; }

    /// <inheritdoc cref="Survival"/>
    public string? Cdf { get; init; }

    /// <summary>In p and the parameters. It is found from the tail if x occurs there once, and otherwise by search.</summary>
    public string? Quantile { get; init; }

    /// <summary>
    /// Points to climb from, in the <c>first</c> failure and the sample's <c>centre</c> and <c>spread</c>, all on the
    /// support's axis. Several say that the likelihood can have several peaks. With none, a start is searched for.
    /// </summary>
    public string[][] Starts { get; init; } = [];

    /// <summary>For each parameter that can be 0, a change that would alter the likelihood out of recognition.</summary>
    public Dictionary<string, string> StepScales { get; init; } = [];

    /// <summary>The parameter about which it is symmetric, if there is one.</summary>
    public int? Centre { get; init; }

    /// <summary>Whether the prior called <c>rate</c> is on its multiplier, whatever parameter holds that.</summary>
    public bool HasRatePrior { get; init; }

    /// <summary>Whether a study typed it. Its parameters then have no known dimensions, and it must be checked.</summary>
    public bool IsTyped { get; init; }

    /// <summary>The start that a study gives, where it gives one.</summary>
    public double?[] GivenStart { get; init; } = [];
}
