using StressStrength.Studies;

namespace StressStrength.Formats.Input.Tables;

/// <summary>
/// Lines such as 1204,5 and 1 204 are one number each, unless other rows, the headings or the study show that the
/// comma or the space parts two columns.
/// </summary>
internal sealed class LoneColumn
{
    private readonly string[] lines;
    private readonly char separator;
    private readonly Origin origin;

    /// <summary>The headings, and the rows of numbers, as they would be if the separator parted columns.</summary>
    private readonly Row? headings;
    private readonly Row[] rows;

    private LoneColumn(string[] lines, char separator, Origin origin)
    {
        this.lines = lines;
        this.separator = separator;
        this.origin = origin;
        Row[] split = Delimiters.Split(lines, separator);
        bool IsData(int i) => Cell.Of(lines[i]).IsNumber || (split[i].HasNumber && Delimiters.IsPlain(split[i]));
        var indices = Enumerable.Range(0, lines.Length);
        rows = [.. indices.Where(IsData).Select(i => split[i])];
        headings = indices.TakeWhile(i => !IsData(i)).Select(i => split[i]).LastOrDefault(IsHeadings);
    }

    private DataSource Source => origin.Source;

    /// <summary>The comma or the space, if after all it parts columns.</summary>
    public static char? HiddenDelimiter(string[] lines, Origin origin)
    {
        if (new LoneColumn(lines, ',', origin).IsParted())
        {
            return ',';
        }

        return new LoneColumn(lines, ' ', origin).IsParted() ? ' ' : null;
    }

    private static bool IsHeadings(Row row) => !row.IsComment && row.Filled.Any();

    private bool IsParted()
    {
        if (!rows.Any(row => row.Cells.Length > 1))
        {
            return separator == ',' && HeadingsShowColumns();
        }

        // One line of many numbers is a sample that runs across.
        if (rows is [{ Cells.Length: > 2 }] || SomeLineIsNoNumber() || HeadingsShowColumns() || SourceNamesColumns())
        {
            return true;
        }

        return Source.Decimal is null && IsDoubtful() ? throw Question() : false;
    }

    private bool SomeLineIsNoNumber() =>
        lines
            .Where(line => !Cell.Of(line).IsNumber)
            .Select(line => DelimitedText.Split(line, separator))
            .Any(row => row.Cells.Length > 1 && Delimiters.IsPlain(row));

    /// <summary>A heading often has spaces, which part it only if its words are named or name sides.</summary>
    private bool HeadingsShowColumns()
    {
        if (headings is not { Cells: { Length: > 1 } words })
        {
            return false;
        }

        if (separator == ',')
        {
            return Source.Decimal != "comma";
        }

        bool named = Source.Column is { } name && words.Any(Cell.Of(name).Is);
        bool endsInUnit = Vocabulary.Unit.IsMatch(words[^1].Text);
        int sides = words.Select(word => Headings.SideOf(word.Text)).OfType<string>().Distinct().Count();
        return rows[0].Cells.Length == words.Length && (sides == 2 || (named && !endsInUnit));
    }

    private bool SourceNamesColumns()
    {
        bool companions =
            Source.Status is { Column: not DataSource.None } || Source.Count is not (null or DataSource.None);
        bool numbered = int.TryParse(Source.Column, out _) && Source.Decimal is null;
        return companions || (numbered && (headings is null || (separator == ' ' && IsDoubtful())));
    }

    /// <summary>Row numbers before the separator, codes after it, or three digits throughout may be columns.</summary>
    private bool IsDoubtful()
    {
        bool pairs = rows.Length > 2 && rows.All(row => row.Cells.Length == 2);
        bool numbered = rows.Index().All(row => row.Item[0].Whole == rows[0][0].Whole + row.Index);
        bool coded = rows.All(row => row[1].Text is "0" or "1");

        // With a single comma, DecimalMark asks whether it groups thousands.
        bool grid = rows[0].Cells.Length > (separator == ',' ? 2 : 1)
            && rows.All(row => row[0].Text.Length == 3 || row.Cells.Length == 1);
        return grid || (pairs && (numbered || coded));
    }

    private InputException Question()
    {
        string line = Wording.Quote(string.Join(separator, rows[0].Cells.Select(cell => cell.Text)));
        int width = rows[0].Cells.Length;
        bool decimalCommas = separator == ',' && width == 2;
        string reading = decimalCommas ? "decimal commas" : "thousands separators";
        string mark = decimalCommas || lines.Any(each => separator == ' ' && each.Contains(',')) ? "comma" : "point";
        var columns = Enumerable.Range(1, width)
            .Select(number => new Choice($"The values are in column {number}", ("column", $"{number}")));
        return origin.Ask(
            $"lines such as {line} could be {(width == 2 ? "two" : "several")} columns, or one with {reading}.",
            $"Give the number of the values' column as {origin.Setting("column")}, "
                + $"or set {origin.Setting("decimal")} to {mark}.",
            columns.Prepend(new Choice($"They are numbers with {reading}", ("decimal", mark))));
    }
}
