using StressStrength.Formats.Input.Tables;
using StressStrength.Studies;

namespace StressStrength.Formats.Input.Data;

/// <summary>
/// Finds the rows at either end of a table that are not data: means and totals below, and headings that are numbers
/// above. It goes by their labels if it knows them, and otherwise by their values. Declared lines are all data.
/// </summary>
internal sealed class Summaries(Head head, Layout layout, Origin origin)
{
    /// <summary>A block of summaries is no longer than this.</summary>
    public const int Most = 16;

    /// <summary>
    /// A last value that equals the mean is refused if data would do so less often than the first, and noted if the
    /// second.
    /// </summary>
    private const double Unlikely = 0.01, Uncommon = 0.05;

    /// <summary>
    /// A first value is out of keeping if it is this many times the range of the others away from them.
    /// </summary>
    private const double Distant = 2;

    private readonly Column[] labels = [.. layout.Columns.Except(layout.Used)];
    private readonly bool declared = origin.Source.Rows is not null;

    /// <summary>
    /// Whether a row is marked Mean, Total or the like, in a column that does not start with such a word.
    /// </summary>
    public static bool IsLabelled(Row row, Head head)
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

    /// <summary>After one summary, any label that is out of keeping marks another.</summary>
    public bool Is(Row row, bool followsOne) =>
        !declared
            && (IsLabelled(row, head) || OverlookedCells.IsAggregate(row[layout.Values.Index])
                || (followsOne && HasOddLabel(row)));

    /// <summary>How many of the last entries are summaries with labels in words that are not known.</summary>
    /// <param name="entries">Each begins with its value.</param>
    /// <param name="last">The last of them, with all their cells.</param>
    /// <param name="mark">That of the values.</param>
    /// <param name="labelled">Whether a known summary follows.</param>
    public int CountAtEnd(List<Row> entries, Row[] last, DecimalMark mark, bool labelled)
    {
        if (declared)
        {
            return 0;
        }

        int odd = Enumerable.Reverse(last).TakeWhile(HasOddLabel).Count();
        for (int count = Math.Min(odd, entries.Count - 2); count > 0; count--)
        {
            var above = Figures.Of(entries, count, mark);
            var block = entries[^count..].Select(row => row[0]);
            if (above.All.Any(figure => Shows(block.First(), figure, mark))
                && (labelled || block.Any(cell => above.Telling.Any(figure => Shows(cell, figure, mark)))))
            {
                return count;
            }
        }

        for (int count = Math.Min(4, entries.Count - 4); count > 0; count--)
        {
            CheckUnlabelled(entries, last[^count], count, mark);
        }

        return 0;
    }

    /// <summary>
    /// With no headings, a first row that is far from the rest may be one: a year, a size or a temperature.
    /// </summary>
    public void CheckFirst(List<Row> entries, DecimalMark mark)
    {
        if (declared || layout.Values.Heading.Length > 0 || entries.Count < 6 || entries[0][0].Whole is not { } first)
        {
            return;
        }

        double[] rest =
            [.. entries.Skip(1).Select(row => row[0].Number(mark.Symbol)).OfType<double>().DefaultIfEmpty(first)];
        var (least, most) = (rest.Min(), rest.Max());
        bool IsFar(Func<double, double> scale) =>
            Math.Max(scale(least) - scale(first), scale(first) - scale(most)) > Distant * (scale(most) - scale(least));
        if (least < most && (least > 0 && first > 0 ? IsFar(Math.Log) : IsFar(value => value)))
        {
            throw OutOfKeeping(
                entries[0].Line,
                    $"the first value, {entries[0][0].Text}, is far from all the others, and may be a heading.",
                        entries, origin);
        }
    }

    /// <summary>A refusal that is settled by giving the lines of the data.</summary>
    public static InputException OutOfKeeping(int line, string doubt, List<Row> entries, Origin origin)
    {
        var (first, last) = (entries[0].Line, entries[^1].Line);
        Choice without = line == first
            ? new("That row holds headings", ("rows", $"{first + 1}-{last}"))
            : new("The data end above that row", ("rows", $"{first}-{line - 1}"));
        return origin.Ask(line, doubt,
            $"Give the lines of the data as {origin.Setting("rows")}: {without.Settings[0].Value} leaves it "
            + $"out, and {first}-{last} keeps it.",
            [without, new("That row holds data", ("rows", $"{first}-{last}"))]);
    }

    /// <summary>Half the last digit that a cell shows.</summary>
    private static double Rounding(Cell cell, DecimalMark mark) =>
        cell.Text.LastIndexOf(cell.IsStored ? '.' : mark.Symbol) is >= 0 and var at
            ? 0.5 * Math.Pow(10, at + 1 - cell.Text.Length)
            : 0.5;

    private static bool Shows(Cell cell, double figure, DecimalMark mark) =>
        !cell.IsMarked && Math.Abs(figure - (cell.Number(mark.Symbol) ?? double.NaN)) <= Rounding(cell, mark)
            + (1e-9 * Math.Abs(figure));

    /// <summary>Whether a row has words where the data have none, which no row above it has, and no status.</summary>
    private bool HasOddLabel(Row row)
    {
        bool IsOdd(Cell cell, Column column) =>
            cell.Shape is Shape.Words or Shape.Letters
            && cell.Shape > column.Shape
            && !head.Data.Any(above => above.Line < row.Line && above[column.Index].Text == cell.Text);
        return Array.Exists(labels, column => IsOdd(row[column.Index], column))
            && (layout[Role.Status] is not { } status || !Vocabulary.IsStatus(row[status.Index]));
    }

    private void CheckUnlabelled(List<Row> entries, Row row, int count, DecimalMark mark)
    {
        // A specimen's number, or a status, shows a row to be data.
        Cell cell = entries[^count][0];
        if (layout.Columns.Any(column =>
                (column.Role == Role.RowNumbers || column.Shape == Shape.Label || column == layout[Role.Status])
                && column != layout.Values && row[column.Index].Shape == column.Shape && column.Shape != Shape.Blank))
        {
            return;
        }

        var above = Figures.Of(entries, count, mark);
        bool followed =
            count > 1 && above.All.Any(figure => Shows(entries[^(count - 1)][0], figure, mark) && figure != above.Mean),
            isSum = Shows(cell, above.Sum, mark) && above.Least > 0,
            isMean = Shows(cell, above.Mean, mark) && above.Deviation > 0;
        double chance = Rounding(cell, mark) / above.Deviation;
        bool apart = row.Line > entries[^(count + 1)].Line + 1 && entries[1].Line == entries[0].Line + 1;
        if ((count == 1 || followed)
            && (isSum || (isMean && (chance < Unlikely || apart || (followed && chance < Uncommon)))))
        {
            throw OutOfKeeping(
                row.Line,
                    $"{Wording.Quote(cell.Text)} is the {(isSum ? "sum" : "mean")} of the values above it, "
                    + "and may be a summary.", entries, origin);
        }

        if (isMean && (count == 1 || followed) && chance < 4 * Uncommon)
        {
            origin.Doubts.Add(
                $"{cell.Text} on line {row.Line} was taken as data, though it is the mean of the values above it.");
        }
    }

    /// <summary>What a summary could say of some values.</summary>
    private sealed record Figures(int Count, double Sum, double Deviation, double Least, double Most)
    {
        public double Mean => Sum / Count;

        /// <summary>Those that data seldom equal by chance.</summary>
        public double[] Telling => [Mean, Sum, Deviation, Deviation * Math.Sqrt((Count - 1.0) / Count)];

        public double[] All =>
            [.. Telling, Count, Least, Most, Deviation * Deviation, Deviation / Mean, 100 * Deviation / Mean];

        /// <summary>
        /// Of all but the last few entries. A summary closes a table that a person can read, so a long one has none.
        /// </summary>
        public static Figures Of(List<Row> entries, int without, DecimalMark mark)
        {
            double[] values =
                [.. entries.Take(entries.Count > 50_000 ? 0 : entries.Count - without)
                    .Select(row => row[0].Number(mark.Symbol)).OfType<double>().DefaultIfEmpty(double.NaN)];
            double mean = values.Average();
            return new(
                values.Length, values.Sum(),
                    Math.Sqrt(values.Sum(value => (value - mean) * (value - mean)) / (values.Length - 1)), values.Min(),
                        values.Max());
        }
    }
}
