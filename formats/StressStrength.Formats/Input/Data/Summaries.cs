using StressStrength.Formats.Input.Tables;

namespace StressStrength.Formats.Input.Data;

/// <summary>
/// Finds the means and totals below a table: by their labels if it knows them, and otherwise by their values.
/// Declared lines are all data.
/// </summary>
internal sealed class Summaries(Head head, Layout layout, Origin origin)
{
    /// <summary>A block of summaries is no longer than this.</summary>
    public const int Most = 16;

    /// <summary>One with no labels at all is no longer than this.</summary>
    private const int MostUnlabelled = 4;

    /// <summary>A summary closes a table that a person can read, so one with more rows than this has none.</summary>
    private const int LongestTable = 50_000;

    // How often data would equal their mean by chance: so seldom that it is refused, refused if a further summary
    // follows, or only noted.
    private const double Unlikely = 0.01;
    private const double Uncommon = 0.05;
    private const double Notable = 0.2;

    private readonly Column[] labels = [.. layout.Columns.Except(layout.Used)];
    private readonly int values = layout.Values.Index;
    private readonly bool declared = origin.Source.Rows is not null;

    /// <summary>By its label or its formula. After one summary, any odd label marks another.</summary>
    public bool IsKnownOne(Row row, bool afterAnother)
    {
        if (declared)
        {
            return false;
        }

        return SummaryLabels.Marks(values, row, head)
            || Formulas.IsAggregate(row[values])
            || (afterAnother && HasOddLabel(row));
    }

    /// <summary>How many of the last entries are summaries with labels in words that are not known.</summary>
    /// <param name="entries">All that may be data.</param>
    /// <param name="last">The last of them, with all their cells.</param>
    /// <param name="mark">That of the values.</param>
    /// <param name="beforeKnownOne">Whether a known summary follows.</param>
    public int CountAtEnd(Entries entries, Row[] last, DecimalMark mark, bool beforeKnownOne)
    {
        if (declared || entries.Count > LongestTable)
        {
            return 0;
        }

        int odd = Enumerable.Reverse(last).TakeWhile(HasOddLabel).Count();
        for (int count = Math.Min(odd, entries.Count - 2); count > 0; count--)
        {
            var above = new SummaryFigures(entries.Values.SkipLast(count), mark);
            Cell[] block = [.. entries.Values.TakeLast(count)];
            bool confirmed = beforeKnownOne || block.Any(cell => above.Shows(cell, above.Telling));
            if (confirmed && above.Shows(block[0], above.All))
            {
                return count;
            }
        }

        for (int count = Math.Min(MostUnlabelled, entries.Count - 4); count > 0; count--)
        {
            var above = new SummaryFigures(entries.Values.SkipLast(count), mark);
            CheckUnlabelled(entries, last[^count..], above, beforeKnownOne);
        }

        return 0;
    }

    /// <summary>Whether a row has words where the data have none, which no row above it has, and no status.</summary>
    private bool HasOddLabel(Row row)
    {
        bool IsOdd(Column column)
        {
            Cell cell = row[column.Index];
            return cell.Shape is Shape.Words or Shape.Letters
                && cell.Shape > column.Shape
                && !head.Data.Any(above => above.Line < row.Line && above[column.Index].Text == cell.Text);
        }

        bool hasStatus = layout[Role.Status] is { } status && Vocabulary.IsStatus(row[status.Index]);
        return !hasStatus && Array.Exists(labels, IsOdd);
    }

    /// <summary>A specimen's number, or a status, shows a row to be data.</summary>
    private bool IsIdentified(Row row) =>
        layout.Columns
            .Where(column => column != layout.Values && column.Shape != Shape.Blank)
            .Where(column => column is { Role: Role.RowNumbers } or { Shape: Shape.Label } || IsStatus(column))
            .Any(column => row[column.Index].Shape == column.Shape);

    private bool IsStatus(Column column) => column == layout[Role.Status];

    /// <summary>Refuses a block of last rows whose first value is a summary of those above.</summary>
    private void CheckUnlabelled(Entries entries, Row[] block, SummaryFigures above, bool beforeKnownOne)
    {
        Row row = block[0];
        Cell cell = row[values];
        bool followed = block.Length > 1 && above.Shows(block[1][values], above.All.Except([above.Mean]));
        if (IsIdentified(row) || (block.Length > 1 && !followed))
        {
            return;
        }

        bool isMean = above.Shows(cell, above.Mean) && above.Deviation > 0;
        bool apart = row.Line > entries[^(block.Length + 1)].Line + 1 && entries[1].Line == entries[0].Line + 1;
        bool named = Array.Exists(labels, column => column.Index < values && row[column.Index].Shape == Shape.Words);
        double chance = above.ChanceOfMean(cell);
        string? figure = cell switch
        {
            _ when above.Shows(cell, above.Sum) && above.Least > 0 => "the sum",
            _ when isMean && (apart || chance < (followed ? Uncommon : Unlikely)) => "the mean",
            _ when named && beforeKnownOne && above.Shows(cell, above.All) => "a statistic",
            _ => null,
        };
        if (figure is not null)
        {
            string doubt = $"{cell.Quoted} is {figure} of the values above it, and may be a summary.";
            throw StrayRows.Refusal(row.Line, doubt, entries, origin);
        }

        if (isMean && chance < Notable)
        {
            origin.Warn($"{cell.Text} on line {row.Line} was taken as data, though it is the mean of those above.");
        }
    }
}
