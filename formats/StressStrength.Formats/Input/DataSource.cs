namespace StressStrength.Formats.Input;

/// <summary>Where a sample is kept. Only what the file leaves open need be said.</summary>
internal sealed record DataSource
{
    /// <summary>In place of a column: the sample has no such column, whatever the file suggests.</summary>
    public const string None = "none";

    /// <summary>A text or .xlsx file, relative to the study.</summary>
    public required string File { get; init; }

    /// <summary>The sheet of a workbook, by name or by number from 1.</summary>
    public string? Sheet { get; init; }

    /// <summary>The column of values, by heading or by number from 1.</summary>
    public string? Column { get; init; }

    /// <summary>The column that tells failures from survivors, and its code.</summary>
    public StatusSource? Status { get; init; }

    /// <summary>The column that says how many units each row stands for, or <c>none</c>.</summary>
    public string? Count { get; init; }

    /// <summary>The decimal mark, <c>point</c> or <c>comma</c>, where 1,204 or 1.204 could be either.</summary>
    public string? Decimal { get; init; }
}

/// <summary>How a file tells failures from survivors.</summary>
internal sealed record StatusSource
{
    /// <summary>The column, by heading or by number from 1, or <c>none</c>.</summary>
    public string? Column { get; init; }

    /// <summary>The code of a failure, such as 1 in R or 0 in SciPy.</summary>
    public string? Failure { get; init; }
}
