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
}
