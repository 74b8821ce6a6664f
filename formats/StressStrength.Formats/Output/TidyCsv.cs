using System.Text.Json;
using StressStrength.Studies;

namespace StressStrength.Formats.Output;

/// <summary>
/// A result for R, pandas or a spreadsheet: a row for each figure, at full precision. Programs pick R's rows by method
/// and measure, so all else has a measure of another name, and the columns never change.
/// </summary>
internal static class TidyCsv
{
    /// <summary>Whether a text starts as one written here does.</summary>
    public static bool Wrote(TextReader reader)
    {
        Span<char> start = stackalloc char[32];
        start = start[..reader.ReadBlock(start)];
        return start.StartsWith("study,scenario,") || start.StartsWith("study,method,measure,");
    }

    public static void Write(TextWriter writer, StudyResult result) =>
        CsvRows.Write(writer, result.Scenarios is null ? Single(result) : Simulation(result));

    private static IEnumerable<object?[]> Simulation(StudyResult result)
    {
        var paths = new ScenarioGrid(result.Study).Paths;
        string[] scenarioColumns = ["study", "scenario", .. paths, "trueR", "replications"];
        yield return [.. scenarioColumns, "method", "failed", "measure", "value", "mcse", "reason"];
        foreach (var (i, scenario) in result.Scenarios!.Index())
        {
            var settings = paths.Select(path => (object)scenario.Settings[path]);
            object[] where = [result.Study.Name, i, .. settings, scenario.TrueR, scenario.Replications];
            var targets = (scenario.Targets ?? Enumerable.Empty<KeyValuePair<string, TargetMeasures>>())
                .SelectMany(target => Measures(target.Value.Methods, $"targets.{target.Key}.")
                    .Prepend([null, null, $"targets.{target.Key}.true", target.Value.True, null, null]));
            foreach (object?[] figure in Measures(scenario.Methods, "").Concat(targets))
            {
                yield return [.. where, .. figure];
            }
        }

        object?[] nowhere = [result.Study.Name, .. new object?[scenarioColumns.Length - 1]];
        foreach (var (method, kind, text) in Sentences(result))
        {
            yield return [.. nowhere, method, null, kind, null, null, text];
        }
    }

    private static IEnumerable<object?[]> Measures(
        IReadOnlyDictionary<string, MethodMeasures> methods, string prefix) =>
        from method in methods
        let failed = method.Value.Failed.Values.Sum()
        from each in MeasurePaths.Of(method.Value)
        select new object?[]
        {
            method.Key, failed, prefix + each.Path, each.Measure.Value, each.Measure.Mcse, each.Measure.Reason,
        };

    /// <summary>An analysis or an exact R. A measure is named by its path in the JSON.</summary>
    private static IEnumerable<object?[]> Single(StudyResult result)
    {
        object?[] Line(string? method, string measure, double? value, string? reason = null) =>
            [result.Study.Name, method, measure, value, reason];
        IEnumerable<object?[]> Lines<T>(string? method, string prefix, T record) =>
            Numbers(JsonSerializer.SerializeToElement(record, StudyJson.Options), "")
                .Select(number => Line(method, prefix + number.Path, number.Value));
        IEnumerable<object?[]> Answers(IReadOnlyDictionary<string, MethodResult>? methods, string prefix) =>
            methods?.SelectMany(method =>
                method.Value.Error is { } error
                    ? [Line(method.Key, $"{prefix}estimate", null, error)]
                    : Lines(method.Key, prefix, method.Value)
            ) ?? [];
        var targets = result.Targets?.SelectMany(target =>
            Answers(target.Value.Methods, $"targets.{target.Key}.")
                .Concat(Lines(null, $"targets.{target.Key}.", new { target.Value.True }))
        );
        return
        [
            ["study", "method", "measure", "value", "reason"],
            .. Answers(result.Methods, ""),
            .. Lines(null, "", new { result.Reliability, result.FailureProbability, result.Fit }),
            .. targets ?? [],
            .. Sentences(result).Select(each => Line(each.Method, each.Kind, null, each.Text)),
        ];
    }

    /// <summary>What is words and no figure. It goes in the column <c>reason</c>, after all figures.</summary>
    private static IEnumerable<(string? Method, string Kind, string Text)> Sentences(StudyResult result) =>
        [
            .. MethodOptions.Of(result.Study).Select(each => (each.Method, "options", each.Text)),
            .. result.Warnings.Select(warning => ((string?)null, "warning", warning)),
        ];

    private static IEnumerable<(string Path, double Value)> Numbers(JsonElement node, string path) =>
        node.ValueKind switch
        {
            JsonValueKind.Number => [(path, node.GetDouble())],
            JsonValueKind.Object => node.EnumerateObject()
                .SelectMany(entry => Numbers(entry.Value, path.Length == 0 ? entry.Name : $"{path}.{entry.Name}")),
            _ => [],
        };
}
