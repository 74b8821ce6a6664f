using System.Globalization;
using System.Text.Json;
using CsvHelper;
using CsvHelper.Configuration;
using StressStrength.Studies;

namespace StressStrength.Formats.Output;

/// <summary>Rows of CSV in which numbers keep every digit, and users' text stays text.</summary>
internal static class CsvRows
{
    public static void Write(TextWriter writer, IEnumerable<object?[]> rows)
    {
        var style = new CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n", ShouldQuote = NeedsQuotes };
        using var csv = new CsvWriter(writer, style, leaveOpen: true);
        foreach (object?[] row in rows)
        {
            Array.ForEach(row, cell => csv.WriteField(Text(cell)));
            csv.NextRecord();
        }
    }

    /// <summary>Some cells of a row, with no line end.</summary>
    public static string Cells(params object?[] cells)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        Write(text, [cells]);
        return text.ToString()[..^1];
    }

    /// <summary>
    /// A spreadsheet runs text that starts like a formula, unless an apostrophe comes first. CsvHelper's own guard
    /// cannot tell text from numbers, and would spoil the negative ones.
    /// </summary>
    private static string Text(object? cell) =>
        cell switch
        {
            string text => text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] ? $"'{text}" : text,
            JsonElement { ValueKind: JsonValueKind.String } setting => Text(setting.GetString()),
            JsonElement { ValueKind: JsonValueKind.Null } => "",
            JsonElement setting => JsonSerializer.Serialize(setting, StudyJson.Options),
            _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
        };

    /// <summary>Some spreadsheets also split at semicolons and tabs, and every reader ends a row at a return.</summary>
    private static bool NeedsQuotes(ShouldQuoteArgs cell) =>
        ConfigurationFunctions.ShouldQuote(cell) || cell.Field.AsSpan().ContainsAny(";\t\r");
}
