using StressStrength.Formats.Input.Tables;
using StressStrength.Studies;

namespace StressStrength.Formats.Input.Data;

/// <summary>The top of a table, parted into titles, headings and enough data to tell what each column is.</summary>
internal sealed class Head
{
    private const int MostRows = 1000;
    private const int MostCells = 500_000;

    public Head(Table table, Origin origin)
    {
        int cells = 0;
        Row[] rows = [.. table.Rows().Take(MostRows).TakeWhile(row => (cells += row.Cells.Length) < MostCells)];
        int start = StartOfData(rows);
        if (start < 0)
        {
            throw rows is [.., var last]
                ? origin.Fault(last.Line, $"no row down to here has a number. {Body.Unreadable(last.Filled.First())}")
                : origin.Fault("this file is empty. Give the values at which units failed.");
        }

        Above = rows[..start];
        Data = [.. rows[start..].Where(row => !row.IsComment)];
        Headings = HeadingsOf(Above, Data[0]);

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

    private static bool Same(string heading, string name) =>
        Wording.Printable(heading).Trim().Equals(name.Trim(), StringComparison.OrdinalIgnoreCase);

    /// <summary>The first row with a number, not counting settings such as "Temperature, 23" above headings.</summary>
    private static int StartOfData(Row[] rows)
    {
        int first = Array.FindIndex(rows, row => row.HasNumber && !IsPandasHeadings(row, rows));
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
