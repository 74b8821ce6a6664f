using System.Text.RegularExpressions;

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

    public static char? Detect(string text, DataSource source)
    {
        string start = text[..Math.Min(text.Length, SampleCharacters)];
        if (ExcelDeclaration.Match(start) is { Success: true } declared)
        {
            return declared.Groups[1].Value[0];
        }

        string[] lines = [.. start.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Take(SampleLines)];
        var trials = Candidates
            .Select(delimiter => (delimiter, Rows: lines.Select(line => DelimitedText.Split(line, delimiter))))
            .Select(trial => (trial.delimiter, Data: trial.Rows.Where(row => IsData(row, trial.delimiter)).ToArray()))
            .ToArray();
        int most = trials.Max(trial => trial.Data.Length);
        return trials
            .Where(trial => 2 * trial.Data.Length > most)
            .FirstOrDefault(trial =>
                trial.delimiter is null
                    ? !CommasPartColumns(lines, source)
                    : trial.Data.Any(row => row.Cells.Length > 1)
            )
            .delimiter;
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

    /// <summary>Spaces also part words, and a number from its unit, which must not be lost as a column.</summary>
    private static bool IsData(Row row, char? delimiter) => row.HasNumber && (delimiter != ' ' || IsPlain(row));

    private static bool IsPlain(Row row) => row.Cells.All(cell => cell.IsNumber || Vocabulary.IsStatus(cell));

    /// <summary>1204,5 is one number, unless other rows, the headings or the study show a second column.</summary>
    private static bool CommasPartColumns(string[] lines, DataSource source)
    {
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
        return headed || companions || (numbered && headings is null && source.Decimal is null);
    }
}
