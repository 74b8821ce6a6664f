using System.Text.Json;
using StressStrength.Studies;

namespace StressStrength.Formats.Output;

/// <summary>Each method's measures with their Monte Carlo errors, in a group of rows for each scenario.</summary>
internal sealed class SimulationTable(Study study, string? target)
{
    private static readonly string[] Listed = ["bias", "mse", "coverage", "length", "power", "empiricalSe", "modelSe"];

    private readonly ScenarioGrid grid = new(study);

    /// <summary>The methods to show; all if null.</summary>
    public string[]? Methods { get; init; }

    /// <summary>A table for R, and one for each target.</summary>
    public static IEnumerable<Table> Of(StudyResult result) =>
        MeasureGrid.QuantitiesOf(result.Study)
            .Select(target => new SimulationTable(result.Study, target).Of([.. result.Scenarios!.Index()]));

    public Table Of(IReadOnlyList<(int Number, ScenarioResult Result)> scenarios)
    {
        var methods = scenarios.SelectMany(scenario => MethodsOf(scenario.Result)).Select(method => method.Value);
        string[] measures =
            [.. Listed.Where(name => methods.Any(method => MeasureNames.All[name](method) is not null))];
        string?[] notes =
        [
            "Each figure is followed by its Monte Carlo standard error.",
            methods.Any(method => method.Versus is not null)
                ? $"A row that ends in − {study.CompareTo} holds the differences from it, on the same samples."
                : null,
            measures.Contains("power") ? Meaning.Power(study) : null,
        ];

        // Lazy, so that a hundred thousand scenarios stream to a file.
        return new Table(
            $"Estimates of {Meaning.Quantity(study, target)}"
                + (measures.Contains("coverage") ? $", with {Meaning.Intervals(study, target)}" : ""),
            ["method", .. measures.Select(Meaning.Measure)],
            scenarios.Select(scenario => GroupOf(scenario.Result, scenario.Number, measures))
        )
        {
            Breaks = [Array.IndexOf(measures, "empiricalSe")],
            Notes = [.. notes.OfType<string>(), .. MethodOptions.Notes(study)],
        };
    }

    private IEnumerable<KeyValuePair<string, MethodMeasures>> MethodsOf(ScenarioResult scenario) =>
        (target is null ? scenario.Methods : scenario.Targets![target].Methods)
            .Where(method => Methods?.Contains(method.Key) ?? true);

    private RowGroup GroupOf(ScenarioResult scenario, int number, string[] measures)
    {
        string[] FiguresOf(Func<string, Measure?> pick) => [.. measures.Select(name => Figures.WithError(pick(name)))];
        string heading = Heading(scenario, number);
        Row[] rows = [.. MethodsOf(scenario).Select(method =>
            new Row(method.Key, FiguresOf(name => MeasureNames.All[name](method.Value)), Remark(method.Value)))];
        var differences = MethodsOf(scenario).Where(method => method.Value.Versus is not null).Select(method =>
            new Row(
                $"{method.Key} − {study.CompareTo}",
                FiguresOf(Figures.WithoutRounding(method.Value).Versus!.GetValueOrDefault)
            ));

        // Samples that cannot be fitted cost every method alike, and that is said once.
        if (rows is [{ Remark: { Length: > 0 } common }, _, ..] && rows.All(row => row.Remark == common))
        {
            heading += $"; {common}";
            rows = [.. rows.Select(row => row with { Remark = "" })];
        }

        return new RowGroup(heading, [.. rows, .. differences]) { Scenario = number };
    }

    /// <summary>What the tests cost is said once, with R.</summary>
    private string Heading(ScenarioResult scenario, int number) =>
        (grid.Count > 1 ? $"Scenario {number}: {Figures.Scenario(study, grid, number)}; " : "")
        + (target is null
            ? $"R {Figures.TrueR(scenario.TrueR, scenario.TrueFailureProbability)}, "
                + Wording.Count(scenario.Replications, "replication")
                + Cost("failures", scenario.Tests?.Values.Select(test => test.Failures))
                + Cost("duration", scenario.Tests?.Values.Select(test => test.Duration))
            : $"{target} = {Figures.Significant(scenario.Targets![target].True)}, "
                + Wording.Count(scenario.Replications, "replication"));

    /// <summary>The strength's, the stress's, and then any further sample's.</summary>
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
