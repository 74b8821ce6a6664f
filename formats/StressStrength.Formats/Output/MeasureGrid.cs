using System.Text.Json;
using StressStrength.Studies;

namespace StressStrength.Formats.Output;

/// <summary>A measure in one scenario; NaN for what it lacks.</summary>
internal readonly record struct Cell(double Value, double Mcse)
{
    public static Cell Empty => new(double.NaN, double.NaN);

    public bool HasValue => !double.IsNaN(Value);
}

/// <summary>
/// A simulation's figures, as a column over the scenarios for each quantity, method and measure. It takes a tenth of
/// the result's memory, so a server can keep it. A quantity is a target's name, or null for R.
/// </summary>
internal sealed class MeasureGrid
{
    /// <summary>Stands beside the measures for the share of replications with no answer.</summary>
    public const string Failed = "failed";

    private readonly Dictionary<(string? Target, string Method, string Measure), Cell[]> columns = [];
    private readonly ScenarioGrid scenarios;
    private readonly double[] levels;
    private readonly bool levelVaries;

    public MeasureGrid(Study study)
    {
        Study = study;
        scenarios = new ScenarioGrid(study);
        Methods = [.. study.Methods!.Select(method => method.Name!)];
        Factors = [.. (study.Vary ?? []).Select((_, axis) => Factor.Joined(Factor.Describing(study, axis)))];
        levels = [.. Enumerable.Repeat(study.Level, Count)];
        levelVaries = scenarios.Paths.Contains("level");
    }

    public Study Study { get; }

    public string[] Methods { get; }

    /// <summary>One for each axis.</summary>
    public Factor[] Factors { get; }

    public int Count => scenarios.Count;

    /// <summary>The fewest and the most that a scenario has.</summary>
    public (long Least, long Most) Replications { get; private set; } = (long.MaxValue, 0);

    public static MeasureGrid Of(StudyResult result)
    {
        var grid = new MeasureGrid(result.Study);
        foreach (var (number, scenario) in result.Scenarios!.Index())
        {
            grid.Add(number, scenario);
        }

        return grid;
    }

    /// <summary>R, and then each target.</summary>
    public static string?[] QuantitiesOf(Study study) => [null, .. study.Targets?.Keys ?? []];

    public void Add(int number, ScenarioResult scenario)
    {
        Replications = (
            Math.Min(Replications.Least, scenario.Replications), Math.Max(Replications.Most, scenario.Replications));
        if (levelVaries && scenarios.SettingsOf(number)["level"] is { ValueKind: JsonValueKind.Number } level)
        {
            levels[number] = level.GetDouble();
        }

        Add(number, null, scenario.TrueR, scenario.Methods, scenario.Replications);
        foreach (var (name, target) in scenario.Targets ?? Enumerable.Empty<KeyValuePair<string, TargetMeasures>>())
        {
            Add(number, name, target.True, target.Methods, scenario.Replications);
        }
    }

    /// <summary>By scenario; null if the method does not have the measure.</summary>
    public Cell[]? Column(string? target, string method, string measure) =>
        columns.GetValueOrDefault((target, method, measure));

    public double Truth(string? target, int scenario) => Column(target, "", "true")?[scenario].Value ?? double.NaN;

    /// <summary>The nominal coverage.</summary>
    public double Level(int scenario) => levels[scenario];

    public string Describe(int scenario) => Figures.Scenario(Study, scenarios, scenario);

    public int[] PositionsOf(int scenario) => scenarios.PositionsOf(scenario);

    private void Add(
        int number, string? target, double truth, IReadOnlyDictionary<string, MethodMeasures> methods, long drawn)
    {
        void Set(string method, string measure, double? value, double? mcse)
        {
            if (!columns.TryGetValue((target, method, measure), out Cell[]? column))
            {
                column = [.. Enumerable.Repeat(Cell.Empty, Count)];
                columns[(target, method, measure)] = column;
            }

            column[number] = new Cell(value ?? double.NaN, mcse ?? double.NaN);
        }

        Set("", "true", truth, null);
        foreach (var (name, method) in methods)
        {
            Set(name, Failed, (double)method.Failed.Values.Sum() / drawn, null);
            foreach (var (path, measure) in MeasurePaths.Of(Figures.WithoutRounding(method)))
            {
                Set(name, path, measure.Value, measure.Mcse);
            }
        }
    }
}
