using System.Text.RegularExpressions;
using StressStrength.Formats.Input.Tables;

namespace StressStrength.Formats.Input.Data;

/// <summary>Questions a sample's first and last rows if they are unlike the rest, unless they are declared.</summary>
internal sealed partial class StrayRows(Entries entries, Head head, Layout layout, DecimalMark mark, Origin origin)
{
    /// <summary>Fewer rows than this show nothing of what the rest are like.</summary>
    private const int Fewest = 4;

    /// <summary>A first value is refused if it is this many times the range of the others away from them.</summary>
    private const double Distant = 2;

    [GeneratedRegex(@"\d+")]
    private static partial Regex Digits { get; }

    /// <summary>A refusal that is settled by giving the lines of the data.</summary>
    public static InputException Refusal(int line, string doubt, Entries entries, Origin origin)
    {
        int first = entries[0].Line;
        int last = entries[^1].Line;
        string with = $"{first}-{last}";
        string without = line == first ? $"{first + 1}-{last}" : $"{first}-{line - 1}";
        return origin.Ask(
            doubt,
            $"Give the lines of the data as {origin.Setting("rows")}: {without} leaves it out, and {with} keeps it.",
            [
                new(line == first ? "The data start below that row" : "The data end above that row", ("rows", without)),
                new("That row holds data", ("rows", with)),
            ],
            line);
    }

    public static InputException OddLabel(int line, Cell label, Column column, Entries entries, Origin origin)
    {
        string subject = label.IsBlank ? "a blank" : label.Quoted;
        string doubt = $"{subject} is out of keeping with the rest of column {column}, "
            + "so this row may be a heading or a summary.";
        return Refusal(line, doubt, entries, origin);
    }

    /// <summary>With no headings, the first row may be one: a year, a temperature or the number of values.</summary>
    public void CheckFirst()
    {
        Cell cell = entries[0][0];
        if (origin.Source.Rows is not null || layout.Values.Heading.Length > 0 || cell.Whole is not { } first)
        {
            return;
        }

        double[] rest = [.. entries.Values.Skip(1).Select(each => each.Number(mark.Symbol)).OfType<double>()];
        if (rest.Length < Fewest || rest.Min() == rest.Max())
        {
            return;
        }

        double distance = Outliers.Distance(first, rest);
        bool onlyWholeOne = !rest.Any(double.IsInteger) && !cell.Text.Contains(mark.Symbol);
        bool countsTheRest = first == entries.Count - 1;
        if (distance > Distant || (distance > 0 && (onlyWholeOne || countsTheRest)) || FirstRowIsYears())
        {
            string doubt = $"the first value, {cell.Text}, is unlike all the others, and may be a heading.";
            throw Refusal(entries[0].Line, doubt, entries, origin);
        }

        if (onlyWholeOne)
        {
            origin.Warn($"{cell.Text} on line {entries[0].Line} was taken as data, though no other value is whole.");
        }
    }

    /// <summary>Where the specimens are all named alike, last rows that are not may be limits or percentiles.</summary>
    public void CheckLast(Row[] last)
    {
        Column names = layout.Columns[0];
        bool leads = names.Index < layout.Values.Index && layout.Unclaimed.Contains(names);
        if (origin.Source.Rows is not null || !leads || !(names.Role == Role.RowNumbers || names.Shape == Shape.Label))
        {
            return;
        }

        // A repeated test may add to its name, as 4a does to 4.
        string pattern = PatternOf(last[0][names.Index]);
        bool IsAlike(Row row) =>
            PatternOf(row[names.Index]) is var own
            && own.StartsWith(pattern, StringComparison.Ordinal)
            && !own.AsSpan(pattern.Length).Contains('%');
        Row[] unlike = [.. last.SkipWhile(IsAlike)];
        int alike = last.Length - unlike.Length;
        if (unlike is not [var row, ..] || unlike.Any(IsAlike) || alike < Math.Max(Fewest, 2 * unlike.Length))
        {
            return;
        }

        // A second series of names, or a status, shows the rows to be data.
        Cell label = row[names.Index];
        int patterns = unlike.DistinctBy(each => PatternOf(each[names.Index])).Count();
        bool series = unlike.Length > 2 && patterns == 1 && !label.IsBlank;
        if (series || (layout[Role.Status] is { } status && !row[status.Index].IsBlank))
        {
            return;
        }

        if (!label.IsBlank || row.Line > last[alike - 1].Line + 1)
        {
            throw OddLabel(row.Line, label, names, entries, origin);
        }

        if (!layout.IsSideBySide)
        {
            origin.Warn($"line {row.Line} was taken as data, though column {names} does not name it.");
        }
    }

    /// <summary>A name with each of its numbers as 0, so that S7 and S12 are alike.</summary>
    private static string PatternOf(Cell name) => Digits.Replace(name.Text, "0").ToUpperInvariant();

    private bool FirstRowIsYears()
    {
        double[] top = [.. head.Data[0].Cells.Select(cell => cell.AnyNumber).OfType<double>()];
        return Sequences.IsConsecutive(top) && top[0] is >= 1950 and < 2100;
    }
}
