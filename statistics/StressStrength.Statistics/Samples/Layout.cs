namespace StressStrength.Statistics.Samples;

/// <summary>The exact failures that a row can have.</summary>
internal enum FailureCounts
{
    None,
    One,

    /// <summary>A row with none lies past the first failure.</summary>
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

/// <summary>The intervals in which rows can have failures.</summary>
internal enum Intervals
{
    None,

    /// <summary>None is so narrow that a difference of two tails would lose its digits.</summary>
    Wide,
    Any,
}

/// <summary>
/// What is known of samples' weights before they are drawn. Code is compiled for it, so it never depends on what the
/// lanes at hand happen to hold.
/// </summary>
internal readonly record struct Layout(FailureCounts Failures, SurvivorRows Survivors)
{
    /// <summary>Whether rows have a weight on log F.</summary>
    public bool HasBelow { get; init; }

    public Intervals Intervals { get; init; }

    public bool HasEntries { get; init; }

    public bool HasMarks { get; init; }

    /// <summary>Whether rows have nothing but exact failures and survivors.</summary>
    public bool IsPlain => this is { HasBelow: false, Intervals: Intervals.None, HasEntries: false, HasMarks: false };

    /// <summary>That of data, or of any resample of them.</summary>
    public static Layout Of(Sample sample) =>
        new(FailureCounts.Any, sample.Rows.Any(row => row.Survivors != 0) ? SurvivorRows.Any : SurvivorRows.None)
        {
            HasBelow = sample.Rows.Any(row => row.Below != 0),
            Intervals = sample.Rows.Any(row => row.Between > 0) ? Intervals.Any : Intervals.None,
            HasEntries = sample.Rows.Any(row => row.Entered > 0),
        };

    /// <summary>Whether the likelihood of a multiplier has the form of a gamma density.</summary>
    public bool IsConjugate(bool reversed) =>
        Intervals == Intervals.None && (reversed ? Survivors == SurvivorRows.None && !HasEntries : !HasBelow);

    /// <summary>One that holds rows of both, in any order.</summary>
    public Layout With(Layout other) =>
        new(Failures == other.Failures && Failures <= FailureCounts.One ? Failures : FailureCounts.Any,
            (Survivors, other.Survivors) is (SurvivorRows.None, SurvivorRows.None)
                ? SurvivorRows.None
                : SurvivorRows.Any)
        {
            HasBelow = HasBelow || other.HasBelow,
            Intervals = Intervals > other.Intervals ? Intervals : other.Intervals,
            HasEntries = HasEntries || other.HasEntries,
            HasMarks = HasMarks || other.HasMarks,
        };
}
