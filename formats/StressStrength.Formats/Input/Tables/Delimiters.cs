using System.Text.RegularExpressions;
using StressStrength.Studies;

namespace StressStrength.Formats.Input.Tables;

/// <summary>Finds what parts the columns of a text file: whatever leaves numbers in most of its first lines.</summary>
internal static partial class Delimiters
{
    private const int SampleLines = 200;
    private const int SampleCharacters = 1 << 18;

    /// <summary>
    /// Null stands for a lone column. The first three cannot be part of a number, so they come first.
    /// </summary>
    private static readonly char?[] Candidates = ['\t', ';', '|', null, ',', ' '];

    public static char? Detect(string text, Origin origin)
    {
        string start = text[..Math.Min(text.Length, SampleCharacters)];
        if (ExcelDeclaration.Match(start) is { Success: true } declared)
        {
            return declared.Groups[1].Value[0];
        }

        string[] lines = FirstLines(text);
        var trials = Candidates
            .Select(delimiter => (delimiter, Rows: lines.Select(line => DelimitedText.Split(line, delimiter))))
            .Select(trial => (trial.delimiter, Data: trial.Rows.Where(row => IsData(row, trial.delimiter)).ToArray()))
            .ToArray();
        int most = trials.Max(trial => trial.Data.Length);
        if (most == 0 && lines.Select(line => DelimitedText.Split(line, ' ')).ToArray() is [var top, _, ..] rows
            && !top.HasNumber && rows.All(row => row.Cells.Length == top.Cells.Length))
        {
            return ' ';
        }

        return trials
            .Where(trial => 2 * trial.Data.Length > most)
            .FirstOrDefault(trial =>
                trial.delimiter is null
                    ? !CommasPartColumns(lines, origin)
                    : trial.Data.Any(row => row.Cells.Length > 1)
            )
            .delimiter;
    }

    /// <summary>Whether some lines have more cells than the first, though all fill as many.</summary>
    public static bool TabsOnlyAlign(string text)
    {
        Row[] rows = [.. FirstLines(text).Select(line => DelimitedText.Split(line.TrimEnd('\t'), '\t'))];
        return rows.DistinctBy(row => row.Filled.Count()).Count() == 1
            && rows.Any(row => row.Cells.Length > rows[0].Cells.Length && !row[0].IsBlank);
    }

    public static string Describe(char? delimiter) =>
        delimiter switch
        {
            null => "no delimiter",
            ',' => "commas",
            ';' => "semicolons",
            '\t' => "tabs",
            ' ' => "spaces",
            _ => $"delimiter {delimiter}",
        };

    [GeneratedRegex("""^"?sep=([^\r\n"])""", RegexOptions.IgnoreCase)]
    private static partial Regex ExcelDeclaration { get; }

    private static string[] FirstLines(string text) =>
        [.. text[..Math.Min(text.Length, SampleCharacters)].Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .Take(SampleLines)];

    /// <summary>Spaces also part words, and a number from its unit, which must not be lost as a column.</summary>
    private static bool IsData(Row row, char? delimiter) => row.HasNumber && (delimiter != ' ' || IsPlain(row));

    private static bool IsPlain(Row row) => row.Cells.All(cell => cell.IsNumber || Vocabulary.IsStatus(cell));

    /// <summary>1204,5 is one number, unless other rows, the headings or the study show a second column.</summary>
    private static bool CommasPartColumns(string[] lines, Origin origin)
    {
        DataSource source = origin.Source;
        if (
            lines.Any(line =>
                !Cell.Of(line).IsNumber && DelimitedText.Split(line, ',') is { Cells.Length: > 1 } row && IsPlain(row)
            )
        )
        {
            return true;
        }

        Row? headings = lines
            .Select(line => DelimitedText.Split(line, ','))
            .TakeWhile(row => !row.HasNumber)
            .LastOrDefault(row => !row.IsComment && row.Filled.Any());
        bool numbered = int.TryParse(source.Column, out _);
        bool companions =
            source.Status is { Column: not DataSource.None } || source.Count is not (null or DataSource.None);
        bool headed = headings?.Cells.Length > 1 && source.Decimal != "comma";
        if (headed || companions || (numbered && headings is null && source.Decimal is null))
        {
            return true;
        }

        // Row numbers before the commas, or codes after them, may as well be columns of their own.
        Row[] rows = [.. lines.Select(line => DelimitedText.Split(line, ',')).Where(row => row.HasNumber)];
        bool doubtful =
            rows.Length > 2
            && rows.All(row => row.Cells.Length == 2)
            && (rows.Index().All(row => row.Item[0].Whole == rows[0][0].Whole + row.Index)
                || rows.All(row => row[1].Text is "0" or "1"));
        return doubtful && source.Decimal is null
            ? throw origin.Ask(
                null,
                $"lines such as {Wording.Quote($"{rows[0][0].Text},{rows[0][1].Text}")} could be two "
                + "columns, or one with decimal commas.",
                $"Give the number of the values' column as {origin.Setting("column")}, or set "
                + $"{origin.Setting("decimal")} to comma.",
                [
                    new("They are numbers with decimal commas", ("decimal", "comma")),
                    new("The values are before the commas", ("column", "1")),
                    new("The values are after the commas", ("column", "2")),
                ]
            )
            : false;
    }
}
