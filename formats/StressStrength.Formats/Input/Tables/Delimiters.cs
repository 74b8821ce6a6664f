using System.Text.RegularExpressions;

namespace StressStrength.Formats.Input.Tables;

/// <summary>Finds what parts the columns of a text file: whatever leaves numbers in most of its first lines.</summary>
internal static partial class Delimiters
{
    private const int SampleLines = 200;
    private const int SampleCharacters = 1 << 18;

    /// <summary>Null stands for a lone column. Those that cannot be part of a number come first.</summary>
    private static readonly char?[] Candidates = ['\t', ';', '|', null, ',', ' '];

    public static char? Detect(string text, Origin origin)
    {
        if (ExcelDeclaration.Match(text) is { Success: true } declared)
        {
            return declared.Groups[1].Value[0];
        }

        string[] lines = FirstLines(text);
        Row[][] trials = Array.ConvertAll(Candidates, delimiter => DataRows(lines, delimiter));
        int most = trials.Max(rows => rows.Length);
        if (most == 0)
        {
            return IsTableOfWords(lines) ? ' ' : null;
        }

        foreach (var (delimiter, rows) in Candidates.Zip(trials).Where(trial => 2 * trial.Second.Length > most))
        {
            if (delimiter is null)
            {
                return LoneColumn.HiddenDelimiter(lines, origin);
            }

            if (rows.Any(row => row.Cells.Length > 1))
            {
                return delimiter;
            }
        }

        return null;
    }

    /// <summary>Whether some lines have more cells than the first, though all fill as many.</summary>
    public static bool TabsOnlyAlign(string text)
    {
        Row[] rows = [.. FirstLines(text).Select(line => DelimitedText.Split(line.TrimEnd('\t'), '\t'))];
        return rows.DistinctBy(row => row.Filled.Count()).Count() == 1
            && rows.Any(row => row.Cells.Length > rows[0].Cells.Length && !row[0].IsBlank);
    }

    public static Row[] Split(string[] lines, char? delimiter) =>
        Array.ConvertAll(lines, line => DelimitedText.Split(line, delimiter));

    /// <summary>Whether a row has nothing but numbers and statuses.</summary>
    public static bool IsPlain(Row row) => row.Cells.All(cell => cell.IsNumber || Vocabulary.IsStatus(cell));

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

    private static string[] FirstLines(string text)
    {
        string start = text[..Math.Min(text.Length, SampleCharacters)];
        return [.. start.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Take(SampleLines)];
    }

    /// <summary>Spaces also part words, and a number from its unit, which must not be lost as a column.</summary>
    private static Row[] DataRows(string[] lines, char? delimiter) =>
        Array.FindAll(Split(lines, delimiter), row => row.HasNumber && (delimiter != ' ' || IsPlain(row)));

    /// <summary>Whether spaces part every line into as many cells as they do a first line of headings.</summary>
    private static bool IsTableOfWords(string[] lines)
    {
        Row[] rows = Split(lines, ' ');
        return rows is [{ HasNumber: false } top, _, ..] && rows.All(row => row.Cells.Length == top.Cells.Length);
    }
}
