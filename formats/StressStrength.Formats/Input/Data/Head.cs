using StressStrength.Formats.Input.Tables;
using StressStrength.Studies;

namespace StressStrength.Formats.Input.Data;

/// <summary>The top of a table, parted into titles, headings and enough data to tell what each column is.</summary>
internal sealed class Head
{
    private const int MostRows = 1000;
    private const int MostCells = 500_000;

    /// <summary>Of the rows above lines that are declared, only the last few can be headings.</summary>
    private const int MostTitles = 4;

    public Head(Table table, Origin origin)
    {
        (int first, LastLine) = DeclaredLines(origin);
        Row[] titles = [.. table.Rows().TakeWhile(row => row.Line < first).TakeLast(MostTitles)];
        Row[] rows = [.. titles, .. FirstRows(table, first, LastLine)];
        int start = first == 0 ? HeadingRows.StartOfData(rows) : Array.FindIndex(rows, titles.Length, IsNoComment);
        if (start < 0)
        {
            throw NoData(rows, origin);
        }

        Above = rows[..start];
        Data = Array.FindAll(rows[start..], IsNoComment);
        Headings = HeadingRows.Find(Above, Data, table.Delimiter);
    }

    /// <summary>Every row above the data, the headings among them.</summary>
    public Row[] Above { get; }

    public Row? Headings { get; }

    public Row[] Data { get; }

    /// <summary>The last line that may hold data.</summary>
    public int LastLine { get; }

    /// <summary>A column's unit, from its heading or from a row of units below that.</summary>
    public string? UnitOf(Column column)
    {
        string below = Above is [.., var last] && last.Line > Headings?.Line ? last[column.Index].Text : "";
        return Tables.Headings.UnitIn(column.Heading)
            ?? (Vocabulary.Unit.IsMatch(below) ? below.Trim('(', ')', '[', ']') : null);
    }

    /// <summary>What stands over a column's heading, in a row of several titles.</summary>
    public string TitleOver(int column)
    {
        Row? titles = Above.LastOrDefault(row => row.Line < Headings?.Line);
        return titles?.Filled.Count() > 1 ? titles[column].Text : "";
    }

    /// <summary>The columns that a heading, a title above the headings or a number from 1 refers to.</summary>
    public int[] Find(string name)
    {
        bool isNumber = int.TryParse(name, out int number);
        IEnumerable<Row?> rows = isNumber ? [Headings] : [Headings, .. Enumerable.Reverse(Above)];
        foreach (Row row in rows.OfType<Row>())
        {
            int[] exact = CellsNamed(name, row, text => text);
            int[] found = exact.Length > 0 ? exact : CellsNamed(name, row, Tables.Headings.WithoutUnit);
            if (found.Length > 0)
            {
                return found;
            }
        }

        return number > 0 ? [number - 1] : [];
    }

    private static bool IsNoComment(Row row) => !row.IsComment;

    private static int[] CellsNamed(string name, Row row, Func<string, string> form)
    {
        bool IsNamed(Cell cell) =>
            Wording.Printable(form(cell.Text)).Trim().Equals(name.Trim(), StringComparison.OrdinalIgnoreCase);
        return [.. Enumerable.Range(0, row.Cells.Length).Where(i => !row[i].IsBlank && IsNamed(row[i]))];
    }

    /// <summary>The first and last lines that are declared to hold data; the first is 0 if none are.</summary>
    private static (int First, int Last) DeclaredLines(Origin origin)
    {
        if (origin.Source.Rows is not { } lines)
        {
            return (0, int.MaxValue);
        }

        if (lines.Split('-', '–', ':') is [var from, var to]
            && int.TryParse(from, out int first)
            && int.TryParse(to is "" ? $"{int.MaxValue}" : to, out int last)
            && first > 0
            && first <= last)
        {
            return (first, last);
        }

        throw origin.Fault($"{origin.Setting("rows")} must be two lines, such as 4-30, or 4- for all from line 4.");
    }

    private static IEnumerable<Row> FirstRows(Table table, int first, int last)
    {
        int cells = 0;
        foreach (Row row in table.Rows().SkipWhile(row => row.Line < first).Take(MostRows))
        {
            cells += row.Cells.Length;
            if (row.Line > last || cells >= MostCells)
            {
                yield break;
            }

            yield return row;
        }
    }

    private static InputException NoData(Row[] rows, Origin origin)
    {
        if (origin.Source.Rows is not null)
        {
            return origin.Fault($"nothing is on the lines of {origin.Setting("rows")}. Correct it.");
        }

        return rows is [.., var last]
            ? origin.Fault(last.Line, $"no row down to here has a number. {Phrases.Unreadable(last.Filled.First())}")
            : origin.Fault("this file is empty. Give the values at which units failed.");
    }
}
