namespace StressStrength.Studies;

/// <summary>
/// How a sample is collected. By default it is a life test that stops at
/// <c>max(minTime, X[minFailures], min(X[failures], maxTime))</c>.
/// </summary>
public sealed record PlanSpec
{
    /// <summary>How many groups go on test.</summary>
    public int? Units { get; init; }

    /// <summary>Items in a group, which leaves at its first failure, or the k of k-records; 1 if left out.</summary>
    public int? GroupSize { get; init; }

    /// <summary>The failure at which the test is meant to end; <see cref="Units"/> if left out.</summary>
    public int? Failures { get; init; }

    /// <summary>The groups withdrawn at each failure, or at each inspection.</summary>
    public Removals? Removals { get; init; }

    /// <summary>The test does not stop before this many failures.</summary>
    public int? MinFailures { get; init; }

    /// <summary>The test does not stop before this time.</summary>
    public double? MinTime { get; init; }

    /// <summary>The test stops at this time, once it has seen <see cref="MinFailures"/>.</summary>
    public double? MaxTime { get; init; }

    /// <summary>The removals at failures later than this time are cancelled.</summary>
    public double? AdaptAfter { get; init; }

    /// <summary>How many independent copies of the rest of the plan are run.</summary>
    public int? Copies { get; init; }

    /// <summary>Independent tests with plans of their own.</summary>
    public IReadOnlyList<PlanSpec>? Blocks { get; init; }

    /// <summary>How many upper record values are seen.</summary>
    public int? UpperRecords { get; init; }

    /// <summary>How many lower record values are seen.</summary>
    public int? LowerRecords { get; init; }

    /// <summary>The units in each set of a ranked-set sample.</summary>
    public int? SetSize { get; init; }

    /// <summary>How often the <see cref="Ranks"/> are gone through; 1 if left out.</summary>
    public int? Cycles { get; init; }

    /// <summary>The rank that is measured in each set of a cycle; every rank in turn if left out.</summary>
    public IReadOnlyList<int>? Ranks { get; init; }

    /// <summary>The times at which failures are counted. The last ends the test.</summary>
    public IReadOnlyList<double>? Inspections { get; init; }

    /// <summary>The distribution of the time at which each unit leaves, unless it has failed.</summary>
    public DropoutSpec? Dropout { get; init; }
}

/// <summary>When units leave a test at random.</summary>
public sealed record DropoutSpec
{
    /// <summary>The family of the leaving time.</summary>
    public required string Family { get; init; }

    /// <summary>Its parameters, by name.</summary>
    public required IReadOnlyDictionary<string, double> Parameters { get; init; }
}

/// <summary>Both samples run together, and stop at the earlier of a failure and a time.</summary>
public sealed record JointSpec
{
    /// <summary>That failure, counted over both samples.</summary>
    public int? Failures { get; init; }

    /// <summary>That time.</summary>
    public double? MaxTime { get; init; }
}
