namespace StressStrength.Studies;

/// <summary>The strength or the stress: its data, or the distribution to draw from.</summary>
public sealed record SideSpec
{
    /// <summary>Overrides the model's family.</summary>
    public string? Family { get; init; }

    /// <summary>The family that a simulation draws from, if that is not the one that it fits.</summary>
    public string? DrawFrom { get; init; }

    /// <summary>A fixed load or strength, in place of everything else.</summary>
    public double? Value { get; init; }

    /// <summary>The true parameters, by name.</summary>
    public IReadOnlyDictionary<string, double>? Parameters { get; init; }

    /// <summary>The observed sample; with a plan, the failures seen.</summary>
    public IReadOnlyList<Observation>? Data { get; init; }

    /// <summary>Added to the data before anything else.</summary>
    public double? Shift { get; init; }

    /// <summary>How the life test is run and stopped.</summary>
    public PlanSpec? Plan { get; init; }

    /// <summary>Where the data came from. Reading a file fills it in.</summary>
    public Provenance? Source { get; init; }
}

/// <summary>The file that a sample was read from, for a report to show.</summary>
public sealed record Provenance
{
    /// <summary>Its name, with no folder.</summary>
    public required string File { get; init; }

    /// <summary>What was found in it, and where.</summary>
    public string? Reading { get; init; }

    /// <summary>What was read one way, though it might be meant another. Each becomes a warning.</summary>
    public IReadOnlyList<string>? Doubts { get; init; }
}
