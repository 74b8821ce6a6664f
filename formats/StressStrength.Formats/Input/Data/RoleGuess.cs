using StressStrength.Formats.Input.Tables;

namespace StressStrength.Formats.Input.Data;

/// <summary>Tells what each column of a table seems to be, from its heading and its first cells.</summary>
internal sealed class RoleGuess(Column[] columns, bool headed)
{
    /// <summary>Even a code for each way of failing makes only a few.</summary>
    private const int MostCodes = 4;

    /// <summary>Alone, a column of 0 and 1 headed "censored" is a status. Beside "failed", both are counts.</summary>
    private readonly bool paired =
        columns.Any(column => Headings.Failures.IsMatch(column.Heading) && column.HasNumbers)
        && columns.Any(column => Headings.Survivors.IsMatch(column.Heading) && column.HasNumbers);

    private readonly bool measured = columns.Any(column => column.Shape == Shape.Number && !column.IsSmallAndWhole);

    public Role Of(Column column)
    {
        if (IsClock(column))
        {
            return Role.Text;
        }

        Cell[] filled = [.. column.Filled.Where(cell => !Vocabulary.OpenBound.IsMatch(cell.Text))];
        bool numeric = Most(filled, cell => cell.IsNumber);
        bool whole = numeric && column.Numbers.All(double.IsInteger);
        bool binary = filled.Length > 0 && filled.All(cell => Vocabulary.Code.IsMatch(cell.Text));
        bool numbered = column is { IsConsecutive: true, Numbers: [0 or 1, _, _, ..] };
        bool constant = column.Numbers.Length > 2 && column.Numbers.Distinct().Count() == 1;
        string heading = column.Heading;
        return heading switch
        {
            _ when Headings.Removals.IsMatch(heading) => Role.Removals,
            _ when Headings.Units.IsMatch(heading) => Role.Count,
            _ when numeric && paired && Headings.Survivors.IsMatch(heading) => Role.Survivors,
            _ when numeric && (paired || !binary) && Headings.Failures.IsMatch(heading) => Role.Failures,
            _ when Headings.Count.IsMatch(heading) => Role.Count,
            _ when whole && column.IsSmallAndWhole && Headings.Survivors.IsMatch(heading) => Role.Status,
            _ when (!numeric || AreFewCodes(filled)) && Headings.Status.IsMatch(heading) => Role.Status,
            _ when filled is [] => MarksSurvivors(column) ? Role.Status : Role.Text,
            _ when numeric && !numbered && Headings.Entry.IsMatch(heading) => Role.Entry,
            "" when headed && column.Index == 0 && whole => Role.RowNumbers,
            _ when whole && Headings.Index.IsMatch(heading) => Role.RowNumbers,
            _ when numbered || (column.IsConsecutive && Headings.Specimen.IsMatch(heading)) => Role.RowNumbers,
            _ when binary || (!numeric && AreStatusWords(filled)) => Role.Status,
            _ => numeric && !constant ? Role.Values : Role.Text,
        };
    }

    private static bool Most(Cell[] cells, Func<Cell, bool> holds) => 2 * cells.Count(holds) > cells.Length;

    private static bool AreFewCodes(Cell[] cells) =>
        cells.All(cell => !cell.IsNumber || cell.Whole is >= -1 and <= 9)
        && cells.DistinctBy(cell => cell.Text).Count() <= MostCodes;

    /// <summary>A lone C may be a batch, and left and right places. "Censored" among remarks is neither.</summary>
    private static bool AreStatusWords(Cell[] cells)
    {
        bool places = cells.All(cell => cell.Text.ToUpperInvariant() is "LEFT" or "RIGHT");
        bool IsSpeltOut(Cell cell) =>
            Vocabulary.Survivor.IsMatch(cell.Text) && Vocabulary.MentionsSurvivor.IsMatch(cell.Text);
        return (Most(cells, Vocabulary.IsStatus) && !places) || cells.Any(IsSpeltOut);
    }

    /// <summary>An asterisk marks a survivor, unless it stands for an open bound.</summary>
    private static bool MarksSurvivors(Column column) =>
        column.Cells.Any(cell => cell.Text == "*")
        && !Headings.Upper.IsMatch(column.Heading)
        && !Headings.Lower.IsMatch(column.Heading);

    /// <summary>Beside any other measurement, times of under a day are those of a clock.</summary>
    private bool IsClock(Column column) =>
        measured && column.HasNumbers && column.Filled.All(cell => cell.IsDuration) && column.Numbers.Max() < 24;
}
