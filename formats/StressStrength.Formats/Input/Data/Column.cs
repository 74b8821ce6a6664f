using StressStrength.Formats.Input.Tables;
using StressStrength.Studies;

namespace StressStrength.Formats.Input.Data;

/// <summary>What a column is to a sample.</summary>
internal enum Role
{
    /// <summary>Names, dates or remarks.</summary>
    Text,
    RowNumbers,
    Values,
    Status,
    Count,
    Removals,
    Failures,
    Survivors,
}

/// <summary>A column, counted from 0, with the role that its heading and first cells suggest.</summary>
internal sealed record Column(int Index, string Heading, Role Role, Cell[] Cells)
{
    /// <summary>Even a code for each way of failing makes only a few.</summary>
    private const int MostCodes = 4;

    public bool HasNumbers => Cells.Any(cell => cell.IsNumber);

    /// <summary>The columns that hold anything.</summary>
    public static Column[] Of(Head head)
    {
        Row[] data = [.. head.Data.Take(1), .. head.Data.Skip(1).Where(row => !Body.HasSummaryLabel(row, head))];
        Column[] columns =
        [
            .. Enumerable
                .Range(0, head.Data.Append(head.Headings).Max(row => row?.Cells.Length ?? 0))
                .Select(i => new Column(i, head.Headings?[i].Text ?? "", Role.Text, [.. data.Select(row => row[i])]))
                .Where(column => column.Heading.Length > 0 || column.Cells.Any(cell => !cell.IsBlank)),
        ];

        // Alone, a column of 0 and 1 headed "censored" is a status. Beside one headed "failed", both are counts.
        bool paired =
            columns.Any(column => Vocabulary.FailuresHeading.IsMatch(column.Heading) && column.HasNumbers)
            && columns.Any(column => Vocabulary.SurvivorsHeading.IsMatch(column.Heading) && column.HasNumbers);
        return [.. columns.Select(column => column with { Role = column.Guess(paired, head.Headings is not null) })];
    }

    public bool IsFilledLike(Column other) =>
        Cells.Zip(other.Cells).All(pair => pair.First.IsBlank == pair.Second.IsBlank);

    public override string ToString() => Heading.Length > 0 ? Wording.Quote(Heading) : $"{Index + 1}";

    private Role Guess(bool paired, bool headed)
    {
        Cell[] filled = [.. Cells.Where(cell => !cell.IsBlank)];
        bool Most(Func<Cell, bool> holds) => 2 * filled.Count(holds) > filled.Length;
        bool numbers = Most(cell => cell.IsNumber);
        bool whole = filled.All(cell => cell.Whole is not null);
        bool twoCodes = filled.Length > 0 && filled.All(cell => Vocabulary.Code.IsMatch(cell.Text));
        bool fewCodes =
            filled.All(cell => cell.Whole is null or (>= -1 and <= 9) && (cell.Whole is not null || !cell.IsNumber))
            && filled.DistinctBy(cell => cell.Text).Count() <= MostCodes;
        bool consecutive = whole && filled.Zip(filled.Skip(1)).All(pair => pair.Second.Whole == pair.First.Whole + 1);

        // A lone C or F may be a batch, but "censored" among remarks must not be passed over.
        bool words =
            Most(Vocabulary.IsStatus)
            || filled.Any(cell => cell.Text.Length > 1 && Vocabulary.Survivor.IsMatch(cell.Text));
        return Heading switch
        {
            _ when Vocabulary.RemovalsHeading.IsMatch(Heading) => Role.Removals,
            _ when Vocabulary.CountHeading.IsMatch(Heading) => Role.Count,
            _ when numbers && paired && Vocabulary.SurvivorsHeading.IsMatch(Heading) => Role.Survivors,
            _ when numbers && (paired || !twoCodes) && Vocabulary.FailuresHeading.IsMatch(Heading) => Role.Failures,
            _ when numbers && whole && Vocabulary.SurvivorsHeading.IsMatch(Heading) => Role.Status,
            _ when (!numbers || fewCodes) && Vocabulary.StatusHeading.IsMatch(Heading) => Role.Status,
            _ when filled is [] => Role.Text,
            "" when headed && Index == 0 && whole => Role.RowNumbers,
            _ when whole && Vocabulary.IndexHeading.IsMatch(Heading) => Role.RowNumbers,
            _ when consecutive && Vocabulary.SpecimenHeading.IsMatch(Heading) => Role.RowNumbers,
            _ when twoCodes || (words && !numbers) => Role.Status,
            _ => numbers ? Role.Values : Role.Text,
        };
    }
}
