namespace StressStrength.Studies;

/// <summary>How one run of a study went.</summary>
public sealed record RunInfo
{
    /// <summary>The study's id.</summary>
    public required string Id { get; init; }

    /// <summary>The version of StressStrength that computed it.</summary>
    public required string Version { get; init; }

    /// <summary>Time spent running, over all attempts.</summary>
    public double Seconds { get; init; }

    /// <summary>Replications or resamples found already done when the study was last resumed or extended.</summary>
    public long Restored { get; init; }

    /// <summary>How many chunks each silo computed.</summary>
    public required IReadOnlyDictionary<string, long> Silos { get; init; }
}
