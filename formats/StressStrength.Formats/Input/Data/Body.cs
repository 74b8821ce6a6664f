using StressStrength.Formats.Input.Tables;
using StressStrength.Studies;

namespace StressStrength.Formats.Input.Data;

/// <summary>Sorts every row of a table into the sample, or into a list of those passed over and why.</summary>
internal sealed class Body
{
    private readonly Head head;
    private readonly Layout layout;
    private readonly Origin origin;
    private readonly List<int> comments = [], gaps = [], padding = [], summaries = [], hidden = [], breaks = [];

    public Body(Table table, Head head, Layout layout, Origin origin)
    {
        (this.head, this.layout, this.origin) = (head, layout, origin);
        var leftovers = new Leftovers(layout, origin);
        var totals = new Summaries(head, layout, origin);

        // The last rows are held back whole, since they may yet turn out to be summaries.
        Queue<Row> last = [];
        int[] used = [.. layout.Used.Select(column => column.Index)];
        foreach (Row row in RowsOfSample(table, used, totals))
        {
            Entries.Add(new Row(row.Line, Array.ConvertAll(used, column => row[column])));
            last.Enqueue(row);
            if (last.Count > Summaries.Most)
            {
                leftovers.Add(last.Dequeue());
            }
        }

        if (Entries is [])
        {
            throw origin.Fault(layout.Filter.Columns.Any()
                ? $"there are no {layout.Filter.Describe()}. Correct {origin.Setting("where")}."
                : $"column {layout.Values} has no values. Choose another with {origin.Setting("column")}.");
        }

        Mark = DecimalMark.Of(Entries, head, table.Delimiter, origin);
        int closing = totals.CountAtEnd(Entries, [.. last], Mark, labelled: summaries.Count > 0);
        summaries.InsertRange(0, Entries[^closing..].Select(row => row.Line));
        Entries.RemoveRange(Entries.Count - closing, closing);
        last.SkipLast(closing).ToList().ForEach(leftovers.Add);
        totals.CheckFirst(Entries, Mark);
        leftovers.Check(Entries);
        AccountForGaps(table);
    }

    /// <summary>The sample's rows, cut down to <see cref="Layout.Used"/>.</summary>
    public List<Row> Entries { get; } = [];

    public DecimalMark Mark { get; }

    /// <summary>Why a cell is no value, and what to do about it.</summary>
    public static string Unreadable(Cell cell) =>
        cell.Text switch
        {
            "" => "this row has no value. Fill it in, or delete the row.",
            ['=', ..] => $"the formula {Wording.Quote(cell.Text)} has no stored result. Open the workbook and save it.",
            _ when Vocabulary.Date.IsMatch(cell.Text) =>
                $"{Wording.Quote(cell.Text)} is a date or a time, not a number. "
                + "Format the column as numbers, and retype it.",
            _ => $"{Wording.Quote(cell.Text)} is not a number. Correct it to one such as 1204.5, or delete it.",
        };

    public IEnumerable<string> Describe()
    {
        (string Kind, List<int> Lines)[] skipped =
        [
            ("as titles", [.. head.Above.Select(row => row.Line).Where(line => line != head.Headings?.Line)]),
            ("as comments", comments),
            ("as summaries", summaries),
            ("for want of a value", gaps),
        ];
        return skipped
            .Where(each => each.Lines.Count > 0)
            .Select(each => $"{Phrases.Few("line", each.Lines)} skipped {each.Kind}")
            .Prepend(head.Headings is { } row ? $"headings on line {row.Line}" : "no headings")
            .Concat(origin.Source.Rows is { } rows ? [$"only lines {rows}"] : []);
    }

    private IEnumerable<Row> RowsOfSample(Table table, int[] used, Summaries totals)
    {
        string tooLong = $"this file is past the limit of {Limits.DataRows:N0} rows.";
        if (table.LeastRowsFrom(head.Data[0].Line) > Limits.DataRows)
        {
            throw origin.Fault(tooLong);
        }

        (int count, int before) = (0, head.Data[0].Line);
        foreach (Row row in table.Rows().SkipWhile(row => row.Line < head.Data[0].Line)
            .TakeWhile(row => row.Line <= head.LastLine))
        {
            if (++count > Limits.DataRows)
            {
                throw origin.Fault(row.Line, tooLong);
            }

            bool blank = Array.TrueForAll(used, column => row[column].IsBlank);
            List<int>? passedOver =
                row.IsComment ? comments
                : totals.Is(row, followsOne: summaries.Count > 0) ? summaries
                : blank ? gaps
                : layout.IsSideBySide && Array.TrueForAll(used, column => row[column].IsMissing) ? padding
                : null;
            passedOver?.Add(row.Line);
            if (passedOver is null && layout.Filter.Keeps(row))
            {
                RefuseStray(row, table);
                hidden.AddRange(row.IsHidden ? [row.Line] : []);
                breaks.AddRange(row.Line > before + 1 && !Array.Exists(row.Cells, cell => cell.Text.Contains('\n'))
                    ? [row.Line]
                    : []);
                yield return row;
            }

            before = row.Line;
        }
    }

    private void RefuseStray(Row row, Table table)
    {
        if (summaries is [var summary, ..])
        {
            throw origin.Fault(summary, $"this row looks like a mean or a total, yet data follow at line {row.Line}. "
                + $"Delete it, or give the lines of the data as {origin.Setting("rows")}.");
        }

        if (padding is [var missing, ..])
        {
            throw origin.Fault(missing,
                $"the value in column {layout.Values} is missing, yet more follow. Fill it in, or clear the cell.");
        }

        int width = head.Headings?.Cells.Length ?? 0;
        if (table.Delimiter is ',' or ' ' && width > 1
            && row.Cells.Skip(width).Any(cell => cell.IsNumber || Vocabulary.IsStatus(cell)))
        {
            string cells = Wording.Quote(string.Join(table.Delimiter.Value, row.Cells.Select(cell => cell.Text)));
            throw origin.Fault(row.Line, $"{cells} has more cells than the {width} headings. "
                + "Quote any number that holds a comma or a space, or head every column.");
        }
    }

    private void AccountForGaps(Table table)
    {
        // The shorter of two samples just ends.
        gaps.RemoveAll(line => layout.IsSideBySide && line > Entries[^1].Line);
        int[] missing =
            [.. gaps.Where(line => line < Entries[^1].Line),
                .. breaks.Where(_ => table.HidesErrors).Select(line => line - 1)];
        if (missing is [_, ..] && !layout.Filter.Columns.Any())
        {
            origin.Doubts.Add(
                $"nothing was counted for {Phrases.Few("line", missing)}, where column {layout.Values} has no value.");
        }

        if (hidden is [_, ..])
        {
            origin.Doubts.Add(
                $"{Phrases.Few("line", hidden)} {(hidden is [_] ? "is" : "are")} hidden or filtered out in "
                + "the sheet, but counted.");
        }

        // One empty line between two runs of values may part two samples.
        if (origin.Source.Rows is null && breaks is [var line] && Entries.Count(row => row.Line < line) > 2
            && Entries.Count(row => row.Line >= line) > 2)
        {
            origin.Doubts.Add($"the rows from line {line}, after an empty line, were pooled with those above.");
        }
    }
}
