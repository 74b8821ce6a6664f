namespace StressStrength.Studies;

/// <summary>A life test that stops at max(minTime, X[minFailures], min(X[failures], maxTime)).</summary>
public sealed record PlanSpec
{
    /// <summary>How many groups go on test.</summary>
    public int? Units { get; init; }

    /// <summary>Items in a group, which leaves at its first failure; 1 if left out.</summary>
    public int? GroupSize { get; init; }

    /// <summary>The failure at which the test is meant to end; <see cref="Units"/> if left out.</summary>
    public int? Failures { get; init; }

    /// <summary>The groups withdrawn at each failure.</summary>
    public Removals? Removals { get; init; }

    /// <summary>The test does not stop before this many failures.</summary>
    public int? MinFailures { get; init; }

    /// <summary>The test does not stop before this time.</summary>
    public double? MinTime { get; init; }

    /// <summary>The test stops at this time, once it has seen <see cref="MinFailures"/>.</summary>
    public double? MaxTime { get; init; }
}
