using StressStrength.Studies;

namespace StressStrength.Formats.Tests;

/// <summary>Simulations whose figures are made up, so that a figure shows which cell it belongs to.</summary>
internal static class Made
{
    public const string Grid = """
        vary:
          - {strength.plan.units: [10, 20], stress.plan.units: [10, 20]}
          - {stress.parameters.scale: [1, 2, 3]}
        """;

    /// <summary>
    /// Method a, then b. In scenario s, method m has a bias of (s + 1) / 100 + (m + 1) / 10,000 and twice that MSE.
    /// Only a has an interval, whose coverage is 0.9 + s / 1,000. R is 0.5 + (s mod 3) / 10.
    /// </summary>
    public static StudyResult Simulation(string more)
    {
        const string Methods = "methods: [{method: mle, name: a}, {method: umvue, name: b}]";
        Study study = Given.Study(Given.Simulation(100, $"{Methods}\n{more}"));
        var grid = new ScenarioGrid(study);
        var none = new Dictionary<string, double?>();
        ScenarioResult Scenario(int s) =>
            new()
            {
                Settings = grid.SettingsOf(s),
                TrueR = 0.5 + (s % 3 / 10.0),
                Replications = 100,
                MeanParameters = new MeanParameters { Strength = none, Stress = none },
                Methods = new Dictionary<string, MethodMeasures>
                {
                    ["a"] = Method(((s + 1) / 100.0) + 0.0001) with { Coverage = Figure(0.9 + (s / 1000.0)) },
                    ["b"] = Method(((s + 1) / 100.0) + 0.0002),
                },
            };
        return new StudyResult { Study = study, Scenarios = [.. Enumerable.Range(0, grid.Count).Select(Scenario)] };
    }

    public static Measure Figure(double value) => new() { Value = value, Mcse = 0.002 };

    public static MethodMeasures Method(double bias) =>
        new()
        {
            Mean = Figure(bias),
            Bias = Figure(bias),
            Mse = Figure(2 * bias),
            Failed = new Dictionary<string, long>(),
        };
}
