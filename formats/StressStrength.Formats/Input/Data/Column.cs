using StressStrength.Formats.Input.Tables;
using StressStrength.Studies;

namespace StressStrength.Formats.Input.Data;

/// <summary>What a column is to a sample.</summary>
internal enum Role
{
    /// <summary>Names, dates, remarks, or one number throughout.</summary>
    Text,
    RowNumbers,

    /// <summary>The values, or the upper bounds.</summary>
    Values,
    From,
    Entry,
    Status,
    Count,
    Removals,
    Failures,
    Survivors,

    /// <summary>The survivors' own values, in a list beside the failures'.</summary>
    SurvivorValues,
}

/// <summary>A column, counted from 0, with the role that its heading and first cells suggest.</summary>
internal sealed record Column(int Index, string Heading, Role Role, Cell[] Cells)
{
    /// <summary>Whole numbers that are mostly no larger than this could be counts or codes.</summary>
    public const int Small = 20;

    /// <summary>Even a code for each way of failing makes only a few.</summary>
    private const int MostCodes = 4;

    public IEnumerable<Cell> Filled => Cells.Where(cell => !cell.IsMissing);

    public bool HasNumbers => Cells.Any(cell => cell.IsNumber);

    /// <summary>Its numbers, read with either decimal mark.</summary>
    public double[] Numbers =>
        field ??= [.. Cells.Select(cell => cell.Number('.') ?? cell.Number(',')).OfType<double>()];

    public double Median => Numbers is [] ? 0 : Numbers.Order().ElementAt(Numbers.Length / 2);

    public bool IsSmallAndWhole => Numbers.All(number => double.IsInteger(number) && number >= 0) && Median <= Small;

    public bool IsConsecutive =>
        Numbers.Length > 1 && Numbers.Index().All(each => each.Item == Math.Round(Numbers[0]) + each.Index);

    /// <summary>What most of its first cells look like.</summary>
    public Shape Shape => shape ??= Cells.CountBy(cell => cell.Shape).DefaultIfEmpty().MaxBy(each => each.Value).Key;

    /// <summary>Whether only its content, 1, 2, 3, says that it numbers the rows. It may as well be values.</summary>
    public bool MayBeValues { get; private init; }

    /// <summary>How a study is to name it.</summary>
    public string Key { get; init; } = $"{Index + 1}";

    private Shape? shape;

    /// <summary>The columns that hold anything.</summary>
    public static Column[] Of(Head head)
    {
        Row[] data = [.. head.Data.Take(1), .. head.Data.Skip(1).TakeWhile(row => !Summaries.IsLabelled(row, head))];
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

        // Beside any other number, times of under a day are those of a clock.
        bool measured = columns.Any(column => column.Shape == Shape.Number && !column.IsSmallAndWhole);
        var uses = columns.CountBy(column => column.Heading, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(StringComparer.OrdinalIgnoreCase);
        return
        [
            .. columns.Select(column => column with
            {
                Role = measured && column.Filled.All(cell => cell.IsDuration) && column.Numbers is [_, ..] hours
                    && hours.Max() < 24
                    ? Role.Text
                    : column.Guess(paired, head.Headings is not null),
                MayBeValues =
                    !Vocabulary.IndexHeading.IsMatch(column.Heading)
                    && !Vocabulary.SpecimenHeading.IsMatch(column.Heading)
                    && (column.Heading.Length > 0 || head.Headings is null),
                Key = uses[column.Heading] == 1 && column.Heading.Any(char.IsLetter) && !column.Heading.Contains('=')
                    ? column.Heading
                    : column.Key,
            }),
        ];
    }

    public bool IsFilledLike(Column other) =>
        Cells.Zip(other.Cells).All(pair => pair.First.IsMissing == pair.Second.IsMissing);

    public bool Equals(Column? other) => Index == other?.Index;

    public override int GetHashCode() => Index;

    public override string ToString() => Heading.Length > 0 ? Wording.Quote(Heading) : $"{Index + 1}";

    private Role Guess(bool paired, bool headed)
    {
        Cell[] filled = [.. Filled.Where(cell => !Vocabulary.OpenBound.IsMatch(cell.Text))];
        bool Most(Func<Cell, bool> holds) => 2 * filled.Count(holds) > filled.Length;
        bool numbers = Most(cell => cell.IsNumber), whole = numbers && Numbers.All(double.IsInteger);
        bool twoCodes = filled.Length > 0 && filled.All(cell => Vocabulary.Code.IsMatch(cell.Text));
        bool fewCodes =
            filled.All(cell => cell.Whole is null or (>= -1 and <= 9) && (cell.Whole is not null || !cell.IsNumber))
            && filled.DistinctBy(cell => cell.Text).Count() <= MostCodes;
        bool numbered = IsConsecutive && Numbers is [0 or 1, _, _, ..];

        // A lone C or F may be a batch, and left and right may be places. "Censored" among remarks is neither.
        bool places = filled.All(cell => cell.Text.ToUpperInvariant() is "LEFT" or "RIGHT");
        bool words =
            (Most(Vocabulary.IsStatus) && !places)
            || filled.Any(
                cell => Vocabulary.Survivor.IsMatch(cell.Text) && Vocabulary.MentionsSurvivor.IsMatch(cell.Text));
        return Heading switch
        {
            _ when Vocabulary.RemovalsHeading.IsMatch(Heading) => Role.Removals,
            _ when Vocabulary.UnitsHeading.IsMatch(Heading) => Role.Count,
            _ when numbers && paired && Vocabulary.SurvivorsHeading.IsMatch(Heading) => Role.Survivors,
            _ when numbers && (paired || !twoCodes) && Vocabulary.FailuresHeading.IsMatch(Heading) => Role.Failures,
            _ when Vocabulary.CountHeading.IsMatch(Heading) => Role.Count,
            _ when whole && IsSmallAndWhole && Vocabulary.SurvivorsHeading.IsMatch(Heading) => Role.Status,
            _ when (!numbers || fewCodes) && Vocabulary.StatusHeading.IsMatch(Heading) => Role.Status,
            _ when filled is [] => Cells.Any(cell => cell.Text == "*") && !Vocabulary.UpperHeading.IsMatch(Heading)
                && !Vocabulary.LowerHeading.IsMatch(Heading) ? Role.Status : Role.Text,
            _ when numbers && !numbered && Vocabulary.EntryHeading.IsMatch(Heading) => Role.Entry,
            "" when headed && Index == 0 && whole => Role.RowNumbers,
            _ when whole && Vocabulary.IndexHeading.IsMatch(Heading) => Role.RowNumbers,
            _ when numbered || (IsConsecutive && Vocabulary.SpecimenHeading.IsMatch(Heading)) => Role.RowNumbers,
            _ when twoCodes || (words && !numbers) => Role.Status,
            _ => numbers && !(Numbers.Length > 2 && Numbers.Distinct().Count() == 1) ? Role.Values : Role.Text,
        };
    }
}
