using System.Text.RegularExpressions;
using StressStrength.Formats.Input.Tables;
using StressStrength.Studies;

namespace StressStrength.Formats.Input.Data;

/// <summary>Sorts every row of a table into the sample, or into a list of those passed over and why.</summary>
internal sealed partial class Body
{
    private readonly Head head;
    private readonly List<int> comments = [];
    private readonly List<int> gaps = [];
    private readonly List<int> summaries = [];

    public Body(Table table, Head head, Layout layout, Origin origin)
    {
        this.head = head;
        int[] used = [.. layout.Used.Select(column => column.Index)];
        string tooLong = $"this file is past the limit of {Limits.DataRows:N0} rows.";
        if (table.LeastRowsFrom(head.Data[0].Line) > Limits.DataRows)
        {
            throw origin.Fault(tooLong);
        }

        int count = 0;
        foreach (Row row in table.Rows().SkipWhile(row => row.Line < head.Data[0].Line))
        {
            Cell value = row[layout.Values.Index];
            if (++count > Limits.DataRows)
            {
                throw origin.Fault(row.Line, tooLong);
            }

            if (row.IsComment)
            {
                comments.Add(row.Line);
            }
            else if (HasSummaryLabel(row, head) || OverlookedCells.IsAggregate(value))
            {
                summaries.Add(row.Line);
            }
            else if (used.All(column => row[column].IsBlank))
            {
                gaps.Add(row.Line);
            }
            else
            {
                RefuseStray(row, table, origin);
                Entries.Add(new Row(row.Line, [.. used.Select(column => row[column])]));
            }
        }

        if (Entries is [])
        {
            throw origin.Fault(
                $"column {layout.Values} has no values. Choose another with {origin.Setting("column")}."
            );
        }

        // The shorter of two samples just ends.
        gaps.RemoveAll(line => layout.IsSideBySide && line > Entries[^1].Line);
    }

    /// <summary>The sample's rows, cut down to <see cref="Layout.Used"/>.</summary>
    public List<Row> Entries { get; } = [];

    /// <summary>
    /// Whether a row is marked Mean, Total or the like, in a column that does not start with such a word.
    /// </summary>
    public static bool HasSummaryLabel(Row row, Head head)
    {
        for (int i = 0; i < row.Cells.Length; i++)
        {
            if (!Vocabulary.Summary.IsMatch(row[i].Text) || Vocabulary.Summary.IsMatch(head.Data[0][i].Text))
            {
                continue;
            }

            // To the right of the numbers, N and min are units or codes.
            if (row[i].Text.Length > 3 || !row.Cells.Take(i).Any(cell => cell.IsNumber))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Why a cell is no value, and what to do about it.</summary>
    public static string Unreadable(Cell cell) =>
        cell.Text switch
        {
            "" => "this row has no value. Fill it in, or delete the row.",
            ['=', ..] => $"the formula {Wording.Quote(cell.Text)} has no stored result. Open the workbook and save it.",
            _ when Date.IsMatch(cell.Text) => $"{Wording.Quote(cell.Text)} is a date or a time, not a number. "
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
            .Prepend(head.Headings is { } row ? $"headings on line {row.Line}" : "no headings");
    }

    [GeneratedRegex(@"^\d+([-/.])\d+\1\d|^\d+:\d\d")]
    private static partial Regex Date { get; }

    private void RefuseStray(Row row, Table table, Origin origin)
    {
        if (summaries is [var summary, ..])
        {
            throw origin.Fault(
                summary,
                $"this row looks like a mean or a total, yet data follow at line {row.Line}. Delete it."
            );
        }

        int width = head.Headings?.Cells.Length ?? 0;
        if (
            table.Delimiter is ',' or ' '
            && width > 1
            && row.Cells.Skip(width).Any(cell => cell.IsNumber || Vocabulary.IsStatus(cell))
        )
        {
            string cells = Wording.Quote(string.Join(table.Delimiter.Value, row.Cells.Select(cell => cell.Text)));
            throw origin.Fault(
                row.Line,
                $"{cells} has more cells than the {width} headings. "
                    + "Quote any number that holds a comma or a space, or head every column."
            );
        }
    }
}
