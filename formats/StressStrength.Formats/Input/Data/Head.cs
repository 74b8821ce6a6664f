using StressStrength.Formats.Input.Tables;
using StressStrength.Studies;

namespace StressStrength.Formats.Input.Data;

/// <summary>The top of a table, parted into titles, headings and enough data to tell what each column is.</summary>
internal sealed class Head
{
    private const int MostRows = 1000;
    private const int MostCells = 500_000;
    private const int MostTitles = 4;

    public Head(Table table, Origin origin)
    {
        (int first, LastLine) = Lines(origin);
        int cells = 0;
        var above = table.Rows().TakeWhile(row => row.Line < first).TakeLast(MostTitles).ToArray();
        Row[] rows =
        [
            .. above,
            .. table
                .Rows()
                .SkipWhile(row => row.Line < first)
                .Take(MostRows)
                .TakeWhile(row => row.Line <= LastLine && (cells += row.Cells.Length) < MostCells),
        ];
        int start = first == 0 ? StartOfData(rows) : Array.FindIndex(rows, above.Length, row => !row.IsComment);
        if (start < 0 && first > 0)
        {
            throw origin.Fault($"nothing is on the lines of {origin.Setting("rows")}. Correct it.");
        }
        if (start < 0)
        {
            throw rows is [.., var last]
                ? origin.Fault(last.Line, $"no row down to here has a number. {Body.Unreadable(last.Filled.First())}")
                : origin.Fault("this file is empty. Give the values at which units failed.");
        }

        Above = rows[..start];
        Data = [.. rows[start..].Where(row => !row.IsComment)];
        Headings = HeadingsOf(Above, Data[0]);

        // Someone who types a table may part its headings with spaces, and its rows with tabs.
        if (Headings?.Cells is [var only] && table.Delimiter == '\t' && DelimitedText.Split(only.Text, ' ') is var words
            && words.Cells.Length == Data[0].Cells.Length)
        {
            Headings = Headings with { Cells = words.Cells };
        }

        // R's write.table gives its row names no heading.
        if (Headings?.Cells.Length + 1 == Data[0].Cells.Length && table.Delimiter is not null && HasRowNames(Data))
        {
            Headings = Headings! with { Cells = [Cell.Blank, .. Headings.Cells] };
        }
    }

    /// <summary>Every row above the data, the headings among them.</summary>
    public Row[] Above { get; }

    public Row? Headings { get; }

    public Row[] Data { get; }

    /// <summary>The last line that may hold data.</summary>
    public int LastLine { get; }

    /// <summary>A column's unit, from its heading or from a row of units below that.</summary>
    public string? UnitOf(Column column) =>
        Vocabulary.UnitInHeading.Match(column.Heading) is { Success: true } match ? match.Groups["unit"].Value
        : Above is [.., var units] && units.Line > Headings?.Line && Vocabulary.Unit.IsMatch(units[column.Index].Text)
            ? units[column.Index].Text.Trim('(', ')', '[', ']')
        : null;

    /// <summary>The columns that a heading, a title above the headings or a number from 1 refers to.</summary>
    public int[] Find(string name)
    {
        foreach (Row row in Above.Reverse().Prepend(Headings).OfType<Row>())
        {
            int[] Where(Func<string, string> form) =>
                [.. Enumerable.Range(0, row.Cells.Length).Where(i => !row[i].IsBlank && Same(form(row[i].Text), name))];
            int[] found = Where(text => text) is [_, ..] exact ? exact : Where(text => text.Split('(', '[')[0]);
            if (found.Length > 0 && (row == Headings || !int.TryParse(name, out _)))
            {
                return found;
            }
        }

        return int.TryParse(name, out int number) && number > 0 ? [number - 1] : [];
    }

    /// <summary>The first and last lines that are declared to hold data; the first is 0 if none are.</summary>
    private static (int First, int Last) Lines(Origin origin) =>
        origin.Source.Rows?.Split('-', '–', ':') switch
        {
            null => (0, int.MaxValue),
            [var from, var to]
                when int.TryParse(from, out int first)
                    && int.TryParse(to is "" ? $"{int.MaxValue}" : to, out int last)
                    && first > 0
                    && first <= last => (first, last),
            _ => throw origin.Fault(
                $"{origin.Setting("rows")} must be two lines, such as 4-30, or 4- for all from line 4."),
        };

    private static bool Same(string heading, string name) =>
        Wording.Printable(heading).Trim().Equals(name.Trim(), StringComparison.OrdinalIgnoreCase);

    /// <summary>The first row with a number, not counting settings such as "Temperature, 23" above headings.</summary>
    private static int StartOfData(Row[] rows)
    {
        // A time of day in a title is no sign of data, unless all the numbers are times.
        static bool HasPlainNumber(Row row) => row.Cells.Any(cell => cell is { IsNumber: true, IsDuration: false });
        bool timed = !rows.Any(HasPlainNumber);
        int first = Array.FindIndex(
            rows, row => row.HasNumber && (timed || HasPlainNumber(row)) && !IsPandasHeadings(row, rows));
        bool labelsAreNoData = rows.Any(row => row[0].IsNumber);
        bool IsSetting(Row row) =>
            row[0] is { IsBlank: false, IsNumber: false, Text: var label }
            && (label.EndsWith(':') || (labelsAreNoData && !Vocabulary.Damaged.IsMatch(label)));
        int firstPlain = Array.FindIndex(rows, Math.Max(first, 0), row => row.HasNumber && !IsSetting(row));
        return first >= 0 && firstPlain > first && !rows[firstPlain - 1].HasNumber ? firstPlain : first;
    }

    /// <summary>pandas heads its index with nothing, and unnamed columns with 0, 1, 2…</summary>
    private static bool IsPandasHeadings(Row row, Row[] rows) =>
        row == rows[0]
        && rows is [_, var next, ..]
        && next[0].Whole is not null
        && row.Cells is [{ IsBlank: true }, _, ..]
        && row.Cells.Skip(1).Index().All(cell => cell.Item.Whole == cell.Index);

    private static bool HasRowNames(Row[] data) =>
        data.Length > 2 && data.Index().All(row => row.Item[0].Whole == row.Index + 1);

    private static Row? HeadingsOf(Row[] above, Row firstData)
    {
        Row[] rows =
        [
            .. above.Where(row => !row.IsComment && !row[0].Text.StartsWith("sep=", StringComparison.Ordinal)),
        ];
        return (rows, above) switch
        {
            ([.., var names, var units], _) when units.Filled.All(cell => Vocabulary.Unit.IsMatch(cell.Text)) => names,
            ([.., var names], _) => names,

            // NumPy writes its headings as a comment.
            (_, [.., { IsComment: true } names]) when names.Cells.Length == firstData.Cells.Length => names with
            {
                Cells = [Cell.Of(names[0].Text.TrimStart('#')), .. names.Cells[1..]],
            },
            _ => null,
        };
    }
}
