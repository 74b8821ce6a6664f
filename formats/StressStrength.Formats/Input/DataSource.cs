using StressStrength.Studies;

namespace StressStrength.Formats.Input;

/// <summary>Where a sample is kept. Only what the file leaves open need be said.</summary>
internal sealed record DataSource
{
    /// <summary>In place of a column: the sample has no such column, whatever the file suggests.</summary>
    public const string None = "none";

    /// <summary>A text file or a workbook, relative to the study.</summary>
    public required string File { get; init; }

    /// <summary>The sheet of a workbook, by name or by number from 1.</summary>
    public string? Sheet { get; init; }

    /// <summary>The lines that hold the data, such as <c>4-30</c>. The line above them holds any headings.</summary>
    public string? Rows { get; init; }

    /// <summary>Only the rows that have these cells, by column.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>>? Where { get; init; }

    /// <summary>The column of values, or of upper bounds, by heading or by number from 1.</summary>
    public string? Column { get; init; }

    /// <summary>The column of lower bounds, or <c>none</c>.</summary>
    public string? From { get; init; }

    /// <summary>The column of ages at which units were first seen, or <c>none</c>.</summary>
    public string? Entry { get; init; }

    /// <summary>The column that tells failures from survivors, and its codes.</summary>
    public StatusSource? Status { get; init; }

    /// <summary>The column that says how many units each row stands for, or <c>none</c>.</summary>
    public string? Count { get; init; }

    /// <summary>Columns that have no bearing on the sample, though they look as if they might.</summary>
    public IReadOnlyList<string>? Ignore { get; init; }

    /// <summary>The decimal mark, <c>point</c> or <c>comma</c>, where 1,204 or 1.204 could be either.</summary>
    public string? Decimal { get; init; }

    /// <summary>The code page of text that is not Unicode, such as <c>windows-1251</c>.</summary>
    public string? Encoding { get; init; }

    /// <summary>The columns that it names.</summary>
    public IEnumerable<string> Columns() => new[] { Column, From, Entry, Status?.Column, Count }.OfType<string>();

    /// <summary>All the text that it expects to find in the file.</summary>
    public IEnumerable<string> Names() =>
        [
            .. Columns(),
            .. Ignore ?? [],
            .. Status?.Failure ?? [],
            .. Status?.Survivor ?? [],
            .. Where?.SelectMany(each => each.Value.Append(each.Key)) ?? [],
        ];

    public bool SharesTableWith(DataSource? other) => File == other?.File && Sheet == other.Sheet;

    /// <summary>The same with more said, as flags of <c>fit</c> or answers on the dashboard say it.</summary>
    public DataSource With(IEnumerable<(string Key, string Value)> settings) =>
        settings.Aggregate(this, (source, setting) => source.With(setting.Key, setting.Value));

    private DataSource With(string key, string value)
    {
        StatusSource status = Status ?? new();
        return key switch
        {
            "sheet" => this with { Sheet = value },
            "rows" => this with { Rows = value },
            "column" => this with { Column = value },
            "from" => this with { From = value },
            "entry" => this with { Entry = value },
            "count" => this with { Count = value },
            "decimal" => this with { Decimal = value },
            "encoding" => this with { Encoding = value },
            "ignore" => this with { Ignore = [.. Ignore ?? [], value] },
            "status" => this with { Status = status with { Column = value } },
            "failure" => this with { Status = status with { Failure = [.. status.Failure ?? [], value] } },
            "survivor" => this with { Status = status with { Survivor = [.. status.Survivor ?? [], value] } },
            "where" => WithCondition(value),
            _ => throw new InputException($"{Wording.Quote(key)} is not a key of a data file."),
        };
    }

    private DataSource WithCondition(string condition)
    {
        if (condition.Split('=', 2) is not [var column, var cell])
        {
            throw new InputException($"{Wording.Quote(condition)} must be a column and a cell, such as group=A.");
        }

        Dictionary<string, IReadOnlyList<string>> conditions = Where?.ToDictionary() ?? [];
        conditions[column] = [.. conditions.GetValueOrDefault(column, []), cell];
        return this with { Where = conditions };
    }
}

/// <summary>How a file tells failures from survivors.</summary>
internal sealed record StatusSource
{
    /// <summary>The column, by heading or by number from 1, or <c>none</c>.</summary>
    public string? Column { get; init; }

    /// <summary>The code of a failure, such as 1 in R or 0 in SciPy, or several.</summary>
    public IReadOnlyList<string>? Failure { get; init; }

    /// <summary>The codes of a survivor, if there are several.</summary>
    public IReadOnlyList<string>? Survivor { get; init; }
}
