namespace StressStrength.Studies;

/// <summary>The maximum-likelihood fit to both samples.</summary>
public sealed record FitResult
{
    /// <summary>Σ failures · log f + survivors · log S, with no constants.</summary>
    public double LogLikelihood { get; init; }

    /// <summary>Akaike's criterion; lower is better.</summary>
    public double Aic { get; init; }

    /// <summary>The fit to the strength sample.</summary>
    public required SideFit Strength { get; init; }

    /// <summary>The fit to the stress sample.</summary>
    public required SideFit Stress { get; init; }
}

/// <summary>One sample and its fitted distribution.</summary>
public sealed record SideFit
{
    /// <summary>The family fitted.</summary>
    public required string Family { get; init; }

    /// <summary>Items seen to fail.</summary>
    public long Failures { get; init; }

    /// <summary>Items withdrawn, or still whole at the end.</summary>
    public long Survivors { get; init; }

    /// <summary>Values in the data that lie past the plan's stop, and so count among the survivors.</summary>
    public long PastStop { get; init; }

    /// <summary>The estimates, by name.</summary>
    public required IReadOnlyDictionary<string, double> Parameters { get; init; }
}
