using StressStrength.Formats.Output;
using StressStrength.Studies;

namespace StressStrength.Formats.Web;

/// <summary>A simulation's plots and table.</summary>
internal static class SimulationView
{
    /// <summary>Beyond this many points, error bars would hide the points.</summary>
    private const int MostBars = 400;

    /// <summary>
    /// The result's scenarios are numbered from <paramref name="first"/>, and those in <paramref name="tabled"/> are
    /// listed.
    /// </summary>
    public static Html Of(StudyResult result, int first, Range tabled)
    {
        var scenarios = result.Scenarios!.Select((scenario, i) => (Number: first + i, Result: scenario)).ToArray();
        string[] methods = [.. result.Study.Methods!.Select(method => method.Name!)];
        var grid = new ScenarioGrid(result.Study);
        var rows = scenarios
            .Where(each => each.Number >= tabled.Start.Value && each.Number < tabled.End.Value)
            .Select(each =>
                Html.Of(
                    $"""
                    <tr class="group"><th scope="colgroup" colspan="6">Scenario {each.Number}{Html.If(
                        grid.Count > 1,
                        $": {Figures.Scenario(result.Study, grid, each.Number)}"
                    )}
                    <span class="quiet">R = {Figures.Probability(each.Result.TrueR)}, {Wording.Count(
                        each.Result.Replications,
                        "replication"
                    )}</span></th></tr>
                    {each.Result.Methods.Select(method => Row(method.Key, method.Value))}
                    """
                )
            );
        return $"""
            {Plot.Legend(methods)}<div class="plots">
            {Across(
                $"Coverage, against the nominal {result.Study.Level}",
                scenarios,
                methods,
                method => method.Coverage,
                result.Study.Level
            )}
            {Across("Mean squared error", scenarios, methods, method => method.Mse, null)}
            {Across("Mean length of the interval", scenarios, methods, method => method.Length, null)}</div>
            <p class="quiet">± is one Monte Carlo standard error. {Html.If(
                HasBars(scenarios.Length, methods),
                $"Bars span two each way."
            )}</p>
            {Tables.Of("Measures", 1, ["method", "bias", "mse", "coverage", "length", "remarks"], rows)}
            """;
    }

    private static bool HasBars(int scenarios, string[] methods) => scenarios * methods.Length <= MostBars;

    private static Html Row(string name, MethodMeasures method) =>
        Tables.Row(
            name,
            new[] { method.Bias, method.Mse, method.Coverage, method.Length }.Select(Figures.WithError),
            SimulationSummary.Counts("failed", method.Failed) + SimulationSummary.Counts("doubtful", method.Doubtful)
        );

    private static Html Across(
        string caption,
        (int Number, ScenarioResult Result)[] scenarios,
        string[] methods,
        Func<MethodMeasures, Measure?> pick,
        double? nominal
    )
    {
        // Within a scenario, the methods stand side by side.
        var points = methods
            .SelectMany(
                (name, series) =>
                    scenarios
                        .Select(each =>
                            (
                                Series: series,
                                X: each.Number + (0.6 * (((series + 0.5) / methods.Length) - 0.5)),
                                Measure: pick(each.Result.Methods[name])
                            )
                        )
                        .Where(point => point.Measure?.Value is not null)
                        .Select(point =>
                            (point.Series, point.X, Y: point.Measure!.Value!.Value, Bar: 2 * (point.Measure.Mcse ?? 0))
                        )
            )
            .ToArray();
        bool bars = HasBars(scenarios.Length, methods);
        var x = new Axis(
            scenarios.SelectMany(each => new[] { each.Number - 0.4, each.Number + 0.4 }),
            Plot.Left,
            Plot.Right,
            whole: true
        );
        double[] extent =
        [
            .. points.SelectMany(point => new[] { point.Y - (bars ? point.Bar : 0), point.Y + (bars ? point.Bar : 0) }),
            nominal ?? double.NaN,
        ];
        var y = new Axis(extent, Plot.Bottom, Plot.Top);
        var series = points
            .GroupBy(point => point.Series)
            .Select(group =>
                Html.Of(
                    $"""
            <g class="{Plot.ClassOf(group.Key)}">{group.Select(point => Html.Of(
                $"{Html.If(bars, Plot.Line(x[point.X], y[point.Y - point.Bar], x[point.X], y[point.Y + point.Bar]))}{Plot.Marker(group.Key, x[point.X], y[point.Y], points.Length > 80 ? 1.2 : 3)}"))}</g>
            """
                )
            );
        Html reference = nominal is { } level
            ? Plot.Line(Plot.Left, y[level], Plot.Right, y[level], "reference")
            : default;
        return Plot.Figure(caption, x, "scenario", y, $"{series}{reference}");
    }
}
