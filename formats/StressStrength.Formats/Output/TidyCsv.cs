using System.Globalization;
using System.Text.Json;
using CsvHelper;
using CsvHelper.Configuration;
using StressStrength.Studies;

namespace StressStrength.Formats.Output;

/// <summary>A result for R, pandas or a spreadsheet: a row for each figure, at full precision.</summary>
internal static class TidyCsv
{
    /// <summary>Whether a text starts as one written here does.</summary>
    public static bool Wrote(TextReader reader)
    {
        Span<char> start = stackalloc char[32];
        start = start[..reader.ReadBlock(start)];
        return start.StartsWith("study,scenario,") || start.StartsWith("study,method,measure,");
    }

    public static void Write(TextWriter writer, StudyResult result)
    {
        var style = new CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n", ShouldQuote = NeedsQuotes };
        using var csv = new CsvWriter(writer, style, leaveOpen: true);
        foreach (object?[] row in result.Scenarios is null ? Single(result) : Simulation(result))
        {
            Array.ForEach(row, cell => csv.WriteField(Text(cell)));
            csv.NextRecord();
        }
    }

    private static IEnumerable<object?[]> Simulation(StudyResult result)
    {
        string[] paths = [.. (result.Study.Vary ?? []).SelectMany(axis => axis.Keys).Distinct()];
        string[] scenarioColumns = ["study", "scenario", .. paths, "trueR", "replications"];
        yield return [.. scenarioColumns, "method", "failed", "measure", "value", "mcse", "reason"];
        foreach (var (i, scenario) in result.Scenarios!.Index())
        {
            var settings = paths.Select(path => (object)scenario.Settings[path]);
            object[] where = [result.Study.Name, i, .. settings, scenario.TrueR, scenario.Replications];
            foreach (var (name, method) in scenario.Methods)
            {
                long failed = method.Failed.Values.Sum();
                foreach (var (key, measure) in Measures(method).Where(each => each.Measure is not null))
                {
                    yield return [.. where, name, failed, key, measure!.Value, measure.Mcse, measure.Reason];
                }
            }
        }
    }

    private static (string Key, Measure? Measure)[] Measures(MethodMeasures method) =>
        [
            ("mean", method.Mean),
            ("bias", method.Bias),
            ("mse", method.Mse),
            ("coverage", method.Coverage),
            ("length", method.Length),
            ("missLow", method.MissLow),
            ("missHigh", method.MissHigh),
        ];

    /// <summary>An analysis or an exact R. A measure is named by its path in the JSON.</summary>
    private static IEnumerable<object?[]> Single(StudyResult result)
    {
        object?[] Line(string? method, string measure, double? value, string? reason = null) =>
            [result.Study.Name, method, measure, value, reason];
        IEnumerable<object?[]> Lines<T>(string? method, T record) =>
            Numbers(JsonSerializer.SerializeToElement(record, StudyJson.Options), "")
                .Select(number => Line(method, number.Path, number.Value));
        var methods = result.Methods?.SelectMany(method =>
            method.Value.Error is { } error
                ? [Line(method.Key, "estimate", null, error)]
                : Lines(method.Key, method.Value)
        );
        return
        [
            ["study", "method", "measure", "value", "reason"],
            .. methods ?? [],
            .. Lines(
                null,
                new
                {
                    result.Reliability,
                    result.FailureProbability,
                    result.Fit,
                }
            ),
        ];
    }

    private static IEnumerable<(string Path, double Value)> Numbers(JsonElement node, string path) =>
        node.ValueKind switch
        {
            JsonValueKind.Number => [(path, node.GetDouble())],
            JsonValueKind.Object => node.EnumerateObject()
                .SelectMany(entry => Numbers(entry.Value, path.Length == 0 ? entry.Name : $"{path}.{entry.Name}")),
            _ => [],
        };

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
