namespace StressStrength.Statistics.Samples;

/// <summary>The failures that a row can have.</summary>
internal enum FailureCounts
{
    One,
    AtMostOne,
    Any,
}

/// <summary>The rows that can have survivors.</summary>
internal enum SurvivorRows
{
    None,
    Last,
    Any,
}

/// <summary>
/// What is known of samples' weights before they are drawn. Code is compiled for it, so it never depends on what the
/// lanes at hand happen to hold.
/// </summary>
internal readonly record struct Layout(FailureCounts Failures, SurvivorRows Survivors)
{
    public static Layout Of(Plan plan) =>
        new(plan.HasTimeLimit ? FailureCounts.AtMostOne : FailureCounts.One,
            plan.IsComplete ? SurvivorRows.None
                : plan.HasEarlyRemovals || plan.GroupSize > 1 ? SurvivorRows.Any
                : SurvivorRows.Last);

    /// <summary>That of any sample, such as data or a resample of them.</summary>
    public static Layout Any(bool censored) => new(FailureCounts.Any, censored ? SurvivorRows.Any : SurvivorRows.None);
}
