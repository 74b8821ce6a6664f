using StressStrength.Formats.Input.Tables;

namespace StressStrength.Formats.Input.Data;

/// <summary>Tells where the titles and headings of a table end, as people and programs write them.</summary>
internal static class HeadingRows
{
    /// <summary>The first row with a number, not counting settings such as "Temperature, 23" above headings.</summary>
    public static int StartOfData(Row[] rows)
    {
        // A time of day in a title is no sign of data, unless all the numbers are times.
        bool timed = !rows.Any(row => row.HasPlainNumber);
        bool IsData(Row row) => row.HasNumber && (timed || row.HasPlainNumber) && !IsPandasHeadings(row, rows);
        int first = Array.FindIndex(rows, IsData);
        if (first < 0)
        {
            return first;
        }

        bool dataStartWithNumbers = rows.Any(row => row[0].IsNumber);
        bool IsSetting(Row row) =>
            row[0] is { IsBlank: false, IsNumber: false, Text: var label }
            && (label.EndsWith(':') || (dataStartWithNumbers && !Vocabulary.Damaged.IsMatch(label)));
        int afterSettings = Array.FindIndex(rows, first, row => row.HasNumber && !IsSetting(row));
        return afterSettings > first && !rows[afterSettings - 1].HasNumber ? afterSettings : first;
    }

    /// <summary>The headings, if there are any, each over its own column.</summary>
    public static Row? Find(Row[] above, Row[] data, char? delimiter)
    {
        if (LastNames(above, data[0]) is not { } headings)
        {
            return null;
        }

        // Someone who types a table may part its headings with spaces, and its rows with tabs.
        int width = data[0].Cells.Length;
        if (delimiter == '\t' && headings.Cells is [var only])
        {
            Cell[] words = DelimitedText.Split(only.Text, ' ').Cells;
            headings = words.Length == width ? headings with { Cells = words } : headings;
        }

        // R's write.table gives its row names no heading.
        bool hasRowNames = data.Length > 2 && data.Index().All(row => row.Item[0].Whole == row.Index + 1);
        return delimiter is not null && hasRowNames && headings.Cells.Length + 1 == width
            ? headings with { Cells = [Cell.Blank, .. headings.Cells] }
            : headings;
    }

    /// <summary>pandas heads its index with nothing, and unnamed columns with 0, 1, 2…</summary>
    private static bool IsPandasHeadings(Row row, Row[] rows) =>
        row == rows[0]
        && rows is [_, var next, ..]
        && next[0].Whole is not null
        && row.Cells is [{ IsBlank: true }, _, ..]
        && row.Cells.Skip(1).Index().All(cell => cell.Item.Whole == cell.Index);

    private static Row? LastNames(Row[] above, Row firstData)
    {
        Row[] rows = Array.FindAll(
            above, row => !row.IsComment && !row[0].Text.StartsWith("sep=", StringComparison.Ordinal));
        return (rows, above) switch
        {
            ([.., var names, var units], _) when units.Filled.All(cell => Vocabulary.Unit.IsMatch(cell.Text)) => names,
            ([.., var names], _) => names,

            // NumPy writes its headings as a comment.
            (_, [.., { IsComment: true } names]) when names.Cells.Length == firstData.Cells.Length =>
                names with { Cells = [Cell.Of(names[0].Text.TrimStart('#')), .. names.Cells[1..]] },
            _ => null,
        };
    }
}
