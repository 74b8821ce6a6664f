using StressStrength.Formats.Input.Tables;
using StressStrength.Studies;

namespace StressStrength.Formats.Input.Data;

/// <summary>Sorts every row of a table into the sample, or into a list of those passed over and why.</summary>
internal sealed class Body
{
    private readonly Table table;
    private readonly Head head;
    private readonly Layout layout;
    private readonly Origin origin;
    private readonly Summaries summaries;
    private readonly int[] used;

    // The lines that are passed over.
    private readonly List<int> comments = [];
    private readonly List<int> gaps = [];
    private readonly List<int> padding = [];
    private readonly List<int> totals = [];

    // The lines that are read, though they are hidden or come after an empty one.
    private readonly List<int> hidden = [];
    private readonly List<int> breaks = [];

    public Body(Table table, Head head, Layout layout, Origin origin)
    {
        this.table = table;
        this.head = head;
        this.layout = layout;
        this.origin = origin;
        summaries = new Summaries(head, layout, origin);
        used = Array.ConvertAll(layout.Used, column => column.Index);

        var leftovers = new Leftovers(layout, origin);
        Row[] last = ReadEntries(leftovers);
        Mark = DecimalMark.Of(Entries, head, table.Delimiter, origin);
        int closing = summaries.CountAtEnd(Entries, last, Mark, beforeKnownOne: totals.Count > 0);
        totals.InsertRange(0, last[^closing..].Select(row => row.Line));
        Entries.RemoveRange(Entries.Count - closing, closing);
        Array.ForEach(last[..^closing], leftovers.Add);

        var strays = new StrayRows(Entries, head, layout, Mark, origin);
        strays.CheckFirst();
        leftovers.Check(Entries, Mark);
        strays.CheckLast(last[..^closing]);
        AccountForGaps();
    }

    public Entries Entries { get; } = [];

    public DecimalMark Mark { get; }

    public IEnumerable<string> Describe()
    {
        yield return head.Headings is { } headings ? $"headings on line {headings.Line}" : "no headings";
        (string Why, List<int> Lines)[] skipped =
        [
            ("as titles", [.. head.Above.Select(row => row.Line).Where(line => line != head.Headings?.Line)]),
            ("as comments", comments),
            ("as summaries", totals),
            ("for want of a value", gaps),
        ];
        foreach (var (why, lines) in skipped.Where(each => each.Lines.Count > 0))
        {
            yield return $"{Phrases.Few("line", lines)} skipped {why}";
        }

        if (origin.Source.Rows is { } rows)
        {
            yield return $"only lines {rows}";
        }
    }

    /// <summary>Returns the last rows whole and uncounted, since they may yet turn out to be summaries.</summary>
    private Row[] ReadEntries(Leftovers leftovers)
    {
        Queue<Row> last = [];
        foreach (Row row in RowsOfSample())
        {
            Entries.Add(row.Only(used));
            last.Enqueue(row);
            if (last.Count > Summaries.Most)
            {
                leftovers.Add(last.Dequeue());
            }
        }

        if (Entries.Count == 0)
        {
            throw origin.Fault(layout.Filter.Columns.Any()
                ? $"there are no {layout.Filter.Describe()}. Correct {origin.Setting("where")}."
                : $"column {layout.Values} has no values. Choose another with {origin.Setting("column")}.");
        }

        return [.. last];
    }

    private IEnumerable<Row> RowsOfSample()
    {
        string tooLong = $"this file is past the limit of {Limits.DataRows:N0} rows.";
        int start = head.Data[0].Line;
        if (table.LeastRowsFrom(start) > Limits.DataRows)
        {
            throw origin.Fault(tooLong);
        }

        int previous = start;
        var rows = table.Rows().SkipWhile(row => row.Line < start).TakeWhile(row => row.Line <= head.LastLine);
        foreach (var (index, row) in rows.Index())
        {
            if (index == Limits.DataRows)
            {
                throw origin.Fault(row.Line, tooLong);
            }

            if (ListForSkipped(row) is { } skipped)
            {
                skipped.Add(row.Line);
            }
            else if (layout.Filter.Keeps(row))
            {
                RefuseOutOfPlace(row);
                NotePlace(row, previous);
                yield return row;
            }

            previous = row.Line;
        }
    }

    /// <summary>The list that a row goes on if it is no data.</summary>
    private List<int>? ListForSkipped(Row row)
    {
        if (row.IsComment)
        {
            return comments;
        }

        if (summaries.IsKnownOne(row, afterAnother: totals.Count > 0))
        {
            return totals;
        }

        if (HasOnly(row, cell => cell.IsBlank))
        {
            return gaps;
        }

        return layout.IsSideBySide && HasOnly(row, cell => cell.IsMissing) ? padding : null;
    }

    private bool HasOnly(Row row, Func<Cell, bool> kind)
    {
        foreach (int column in used)
        {
            if (!kind(row[column]))
            {
                return false;
            }
        }

        return true;
    }

    private void RefuseOutOfPlace(Row row)
    {
        if (totals.Count > 0)
        {
            throw origin.Fault(
                totals[0],
                $"this row looks like a mean or a total, yet data follow at line {row.Line}. "
                    + $"Delete it, or give the lines of the data as {origin.Setting("rows")}.");
        }

        if (padding.Count > 0)
        {
            throw origin.Fault(
                padding[0],
                $"the value in column {layout.Values} is missing, yet more follow. Fill it in, or clear the cell.");
        }

        int width = head.Headings?.Cells.Length ?? 0;
        bool overflows = table.Delimiter is ',' or ' ' && width > 1 && row.Cells.Length > width;
        if (overflows && row.Cells.Skip(width).Any(cell => cell.IsNumber || Vocabulary.IsStatus(cell)))
        {
            string line = string.Join(table.Delimiter!.Value, row.Cells.Select(cell => cell.Text));
            throw origin.Fault(
                row.Line,
                $"{Wording.Quote(line)} has more cells than the {width} headings. "
                    + "Quote any number that holds a comma or a space, or head every column.");
        }
    }

    private void NotePlace(Row row, int previous)
    {
        if (row.IsHidden)
        {
            hidden.Add(row.Line);
        }

        if (row.Line > previous + 1 && !Array.Exists(row.Cells, cell => cell.Text.Contains('\n')))
        {
            breaks.Add(row.Line);
        }
    }

    private void AccountForGaps()
    {
        // The shorter of two samples just ends.
        int end = Entries[^1].Line;
        gaps.RemoveAll(line => layout.IsSideBySide && line > end);
        List<int> missing = gaps.FindAll(line => line < end);
        if (table.HidesErrors)
        {
            missing.AddRange(breaks.Select(line => line - 1));
        }

        if (missing.Count > 0 && !layout.Filter.Columns.Any())
        {
            string lines = Phrases.Few("line", missing);
            origin.Warn($"nothing was counted for {lines}, where column {layout.Values} has no value.");
        }

        if (hidden.Count > 0)
        {
            string verb = hidden.Count == 1 ? "is" : "are";
            origin.Warn($"{Phrases.Few("line", hidden)} {verb} hidden or filtered out in the sheet, but counted.");
        }

        // A few empty lines between runs of values may part samples. One after every row is only double spacing.
        if (origin.Source.Rows is null && breaks is [var first, ..] && 2 * breaks.Count < Entries.Count - 1)
        {
            origin.Warn($"the rows from line {first}, after an empty line, were pooled with those above.");
        }
    }
}
