using System.Text.Json;
using StressStrength.Studies;

namespace StressStrength.Formats.Output;

/// <summary>Each method's measures, in a group of rows for each scenario.</summary>
internal static class SimulationTable
{
    /// <summary>The result's scenarios are numbered from <paramref name="first"/>.</summary>
    public static Table Of(StudyResult result, int first)
    {
        var grid = new ScenarioGrid(result.Study);
        bool intervals = HasIntervals(result);
        string[] FiguresOf(MethodMeasures method)
        {
            Measure?[] measures = intervals
                ? [method.Bias, method.Mse, method.Coverage, method.Length]
                : [method.Bias, method.Mse];
            return [.. measures.Select(Figures.WithError)];
        }

        RowGroup GroupOf(ScenarioResult scenario, int number)
        {
            string heading =
                (grid.Count > 1 ? $"Scenario {number}: {Figures.Scenario(result.Study, grid, number)}; " : "")
                + $"R {Figures.TrueR(scenario.TrueR)}, {Wording.Count(scenario.Replications, "replication")}"
                + Cost("failures", scenario.Tests?.Values.Select(test => test.Failures))
                + Cost("duration", scenario.Tests?.Values.Select(test => test.Duration));
            Row[] rows =
            [
                .. scenario.Methods.Select(each => new Row(each.Key, FiguresOf(each.Value), Remark(each.Value))),
            ];

            // Samples that cannot be fitted cost every method alike, and that is said once.
            return rows is [{ Remark: { Length: > 0 } common }, _, ..] && rows.All(row => row.Remark == common)
                ? new RowGroup($"{heading}; {common}", [.. rows.Select(row => row with { Remark = "" })])
                : new RowGroup(heading, rows);
        }

        // Lazy, so that a hundred thousand scenarios stream to a file and a page formats only those that it shows.
        var groups = result.Scenarios!.Select((scenario, i) => GroupOf(scenario, first + i));
        return new Table(
            "Estimates of "
            + $"{Meaning.Reliability(result.Study)}{(intervals ? $", with {Meaning.Intervals(result.Study)}" : "")}",
            intervals ? ["method", "bias", "MSE", "coverage", "length"] : ["method", "bias", "MSE"],
            groups
        )
        {
            Notes = ["Each figure is a mean ± its Monte Carlo standard error."],
        };
    }

    public static bool HasIntervals(StudyResult result) =>
        result.Scenarios!.Any(scenario => scenario.Methods.Values.Any(method => method.Coverage is not null));

    /// <summary>The strength's, and then the stress's.</summary>
    private static string Cost(string name, IEnumerable<Measure?>? sides) =>
        sides?.Select(side => side?.Value is { } mean ? Figures.Significant(mean, 4) : "none").ToArray() is { } means
        && means.Any(mean => mean != "none")
            ? $"; mean {name} {Wording.List(means, "and")}"
            : "";

    private static string Remark(MethodMeasures method)
    {
        // A reason's key is its words run together, so a new reason needs no entry here.
        static string Words(string key) => JsonNamingPolicy.SnakeCaseLower.ConvertName(key).Replace('_', ' ');
        static string? Counts(string kind, IReadOnlyDictionary<string, long>? reasons) =>
            reasons is { Count: > 0 }
                ? $"{kind} {Wording.List(reasons.Select(each => $"in {each.Value:N0} ({Words(each.Key)})"), "and")}"
                : null;
        string?[] parts = [Counts("no answer", method.Failed), Counts("doubtful", method.Doubtful)];
        return string.Join("; ", parts.OfType<string>());
    }
}
