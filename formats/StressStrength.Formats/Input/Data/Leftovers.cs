using StressStrength.Formats.Input.Tables;
using StressStrength.Studies;

namespace StressStrength.Formats.Input.Data;

/// <summary>
/// Accounts for the columns that a sample does not use. One that could be a status, a count or a grouping is refused,
/// whatever its heading and in any language, until it is declared.
/// </summary>
internal sealed class Leftovers(Layout layout, Origin origin)
{
    private readonly List<Census> columns = [.. layout.Unclaimed.Select(column => new Census(column))];
    private readonly HashSet<int> known = [.. layout.Columns.Select(column => column.Index)];

    private bool HasStatus =>
        (layout[Role.Status] ?? layout[Role.Failures] ?? layout[Role.From] ?? layout[Role.SurvivorValues]) is not null;

    public void Add(Row row)
    {
        // A column may begin far below the top.
        for (int i = 0; i < row.Cells.Length && known.Count < row.Cells.Length + 1; i++)
        {
            if (!row[i].IsBlank && known.Add(i))
            {
                columns.Add(new(new Column(i, "", Role.Text, [])));
                columns[^1].Add(new Row(0, []));
            }
        }

        foreach (Census column in columns)
        {
            column.Add(row);
        }
    }

    public void Check(List<Row> entries)
    {
        foreach (Census census in columns.Where(census => census.Filled > 0))
        {
            if (census.Survivor is { } word && !HasStatus)
            {
                throw Refusal(census, $"holds {Wording.Quote(word.Text)}, so it could say which units failed.");
            }

            if (census.Odd is var (line, cell) && origin.Source.Rows is null && !IsRecordKeeping(census))
            {
                throw Summaries.OutOfKeeping(line,
                    $"{Wording.Quote(cell.Text)} is out of keeping with the rest of column {census.Column}, "
                    + "so this row may be a heading or a summary.", entries, origin);
            }

            if ((census.IsNumeric ? OfNumbers(census) : OfWords(census)) is { } doubt)
            {
                throw Refusal(census, doubt);
            }
        }
    }

    private static bool IsRecordKeeping(Census census) =>
        Vocabulary.RecordKeepingHeading.IsMatch(census.Column.Heading);

    private static string Some(Census census) =>
        Wording.List(
            [.. census.Codes.Take(4).Select(code => Wording.Quote(code.Text)),
                .. census.HasBlanks ? ["blanks"] : Array.Empty<string>()], "and");

    private string? OfWords(Census census)
    {
        string heading = census.Column.Heading;
        if (Vocabulary.RemarksHeading.IsMatch(heading) && !census.Codes.All(Vocabulary.IsStatus))
        {
            origin.Doubts.AddRange(
                HasStatus || census.IsConstant
                    ? []
                    : [$"the remarks in column {census.Column}, such as {Wording.Quote(census.Codes[0].Text)}, were not used."]);
            return null;
        }

        bool harmless = !census.HasFewCodes
            || census.Codes.All(code => Vocabulary.Date.IsMatch(code.Text))
            || (IsRecordKeeping(census) && !census.Codes.All(Vocabulary.IsStatus))
            || (HasStatus && Vocabulary.ModeHeading.IsMatch(heading));
        return harmless
            ? null
            : $"holds {Some(census)}, so it could {(HasStatus ? "" : "say which units failed, or ")}part "
                + "several samples.";
    }

    private string? OfNumbers(Census census)
    {
        Column column = census.Column;
        bool sorted = layout.Values.Numbers.Zip(layout.Values.Numbers.Skip(1)).All(pair => pair.First <= pair.Second),
            isMeasure = Vocabulary.UnitInHeading.IsMatch(column.Heading) && column.Role == Role.Values,
            counts = column.Role is not (Role.Values or Role.RowNumbers or Role.Text);
        if (!counts
            && (!census.IsWhole || Vocabulary.SideOf(column.Heading) is not null || IsRecordKeeping(census)
                || census.IsConsecutive
            || Vocabulary.IndexHeading.IsMatch(column.Heading)
                || (census.AlwaysRises && (!sorted || column.Role == Role.RowNumbers))))
        {
            return null;
        }

        if (!counts && census.IsConstant)
        {
            bool couldCount = census.IsSmall && census.Codes[0].Whole > 1 && !isMeasure && layout[Role.Count] is null;
            origin.Doubts.AddRange(
                couldCount
                    ? [$"each row was taken as one unit, though column {column} has {census.Codes[0].Text} in every row."]
                    : []);
            return null;
        }

        return Vocabulary.CumulativeHeading.IsMatch(column.Heading)
            || (sorted && census.NeverFalls && !census.HasLevels && !isMeasure && !census.IsConstant
                && column.Numbers is [<= Column.Small, _, _, _, ..] && !counts)
                ? "looks like a cumulative total, which must be turned into each row's own count."
            : counts ? "is headed like a count or a status, but does not look like one."
            : census.IsSmall && !isMeasure
                ? "holds small whole numbers, so it could count units, say which failed, or part several samples."
            : census.HasLevels ? $"holds {Some(census)}, so it could part several samples."
            : null;
    }

    private InputException Refusal(Census census, string doubt)
    {
        Column column = census.Column;
        var codes = census.HasFewCodes ? census.Codes : [];
        bool counts = census.IsWhole && layout[Role.Count] is null, status = !HasStatus && codes.Count is > 0 and <= 4;
        string?[] keys = [counts ? origin.Setting("count") : null, status ? origin.Setting("status.column") : null];
        string declare = keys.OfType<string>().ToArray() is [_, ..] some ? $"Declare it as {Wording.List(some)}. " : "";
        string pick = codes is []
            ? ""
            : $"{(declare is "" ? "Pick" : "Or pick")} one sample's rows with {origin.Setting("where")}. ";
        return origin.Ask(
            null,
            $"column {column} {doubt}",
            $"{declare}{pick}If it has no bearing, list it in {origin.Setting("ignore")}.",
            [
                new($"Column {column} has no bearing", ("ignore", column.Key)),
                .. counts
                    ? [new Choice("It says how many units each row stands for", ("count", column.Key))]
                    : Array.Empty<Choice>(),
                .. codes.Where(_ => status)
                    .Select(code => new Choice(
                        $"{Wording.Quote(code.Text)} marks a failure", ("status", column.Key), ("failure", code.Text))),
                .. codes.Where(_ => status)
                    .Select(code =>
                        new Choice($"{Wording.Quote(code.Text)} marks a survivor", ("status", column.Key),
                            ("survivor", code.Text))).Where(_ => census.HasBlanks || codes.Count > 2),
                .. codes.Select(
                    code => new Choice($"Only the rows with {Wording.Quote(code.Text)} are the {origin.Side}",
                        ("where", $"{column.Key}={code.Text}"))),
            ]
        );
    }
}
