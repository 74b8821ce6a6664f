namespace StressStrength.Studies;

/// <summary>One of a study's targets, in an analysis or for given distributions.</summary>
public sealed record TargetResult
{
    /// <summary>The values that it can take: <c>probability</c>, <c>positive</c> or <c>real</c>.</summary>
    public required string Range { get; init; }

    /// <summary>Its value for given distributions.</summary>
    public double? True { get; init; }

    /// <summary>An analysis's estimates and intervals. A method that is peculiar to R is left out.</summary>
    public IReadOnlyDictionary<string, MethodResult>? Methods { get; init; }
}

/// <summary>One of a study's targets, in a scenario.</summary>
public sealed record TargetMeasures
{
    /// <summary>Its value for the distributions drawn from.</summary>
    public double True { get; init; }

    /// <summary>How each method did. One that is peculiar to R is left out.</summary>
    public required IReadOnlyDictionary<string, MethodMeasures> Methods { get; init; }
}
