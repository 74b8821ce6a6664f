namespace StressStrength.Studies;

/// <summary>Which studies to list. One must pass every part that is given.</summary>
public sealed record StudyFilter
{
    /// <summary>Only those in this state.</summary>
    public StudyState? State { get; init; }

    /// <summary>Only this user's.</summary>
    public string? Owner { get; init; }

    /// <summary>Only those with this in their name, in any letter case.</summary>
    public string? Search { get; init; }
}
