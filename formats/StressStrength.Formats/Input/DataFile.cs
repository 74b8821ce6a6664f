using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using StressStrength.Studies;

namespace StressStrength.Formats.Input;

/// <summary>
/// Reads a CSV file of one column of numbers, under an optional heading. Anything else is refused, not guessed at.
/// </summary>
internal static class DataFile
{
    public static List<Observation> Read(string path) => Parse(TextFile.Read(path), path);

    public static List<Observation> Parse(string text, string path)
    {
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            BadDataFound = null,
            TrimOptions = TrimOptions.Trim,
        };
        using var parser = new CsvParser(new StringReader(text), configuration);
        var values = new List<Observation>();
        bool first = true;
        while (parser.Read())
        {
            string[] cells = parser.Record!;
            if (cells.All(string.IsNullOrWhiteSpace))
            {
                continue;
            }

            string row = Wording.Quote(parser.RawRecord.Trim());
            if (cells.Skip(1).Any(cell => cell.Length > 0))
            {
                throw InputException.At(
                    path,
                    parser.RawRow,
                    $"{row} has more than one column. "
                        + "Give one column of values, with a decimal point; describe censoring by a plan."
                );
            }

            if (
                double.TryParse(cells[0].Trim(), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
                && double.IsFinite(value)
            )
            {
                values.Add(
                    values.Count < Limits.DataRows
                        ? new Observation(value)
                        : throw InputException.At(
                            path,
                            parser.RawRow,
                            $"this file is past the limit of {Limits.DataRows:N0} rows."
                        )
                );
            }
            else if (!first || !IsHeading(cells[0]))
            {
                throw InputException.At(
                    path,
                    parser.RawRow,
                    $"{row} is not a number. Write values like 1204.5, one to a line."
                );
            }

            first = false;
        }

        return values;
    }

    /// <summary>
    /// A first row such as 1.2x, O.5, #DIV/0! or NaN is a damaged value, and must not vanish as a heading.
    /// </summary>
    private static bool IsHeading(string cell) =>
        cell.Length > 0
        && char.IsLetter(cell[0])
        && cell.Count(char.IsLetter) >= cell.Count(char.IsDigit)
        && !(cell.Contains('.') && char.IsDigit(cell[^1]))
        && cell.ToUpperInvariant() is not ("NAN" or "NA" or "N/A" or "INF" or "INFINITY");
}
