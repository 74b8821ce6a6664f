namespace StressStrength.Formats.Input.Data;

/// <summary>What a column is to a sample.</summary>
internal enum Role
{
    /// <summary>Names, dates, remarks, or one number throughout.</summary>
    Text,
    RowNumbers,

    /// <summary>The values, or the upper bounds.</summary>
    Values,
    From,
    Entry,
    Status,
    Count,
    Removals,
    Failures,
    Survivors,

    /// <summary>The survivors' own values, in a list beside the failures'.</summary>
    SurvivorValues,
}
