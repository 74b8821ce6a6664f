using System.Text.Json;
using StressStrength.Formats.Output;
using StressStrength.Studies;

namespace StressStrength.Formats.Web;

/// <summary>A simulation's measures across its scenarios, which are numbered from <paramref name="first"/>.</summary>
internal sealed class SimulationPlots(StudyResult result, int first)
{
    /// <summary>More points than this need the page's whole width.</summary>
    private const int MostInNarrow = 60;

    /// <summary>More points than this are drawn small, over faint bars.</summary>
    private const int MostAtFullSize = 200;

    /// <summary>A measure whose largest value is more than this many times its least gets a log scale.</summary>
    private const double WidestRatio = 100;

    private readonly IReadOnlyList<ScenarioResult> scenarios = result.Scenarios!;
    private readonly string[] methods = [.. result.Study.Methods!.Select(method => method.Name!)];

    public IEnumerable<Html> All()
    {
        Html error = Across("Mean squared error", method => method.Mse, []);
        if (!SimulationTable.HasIntervals(result))
        {
            return [error];
        }

        double[] levels =
        [
            .. scenarios.Select(scenario =>
                scenario.Settings.TryGetValue("level", out var level) && level.ValueKind == JsonValueKind.Number
                    ? level.GetDouble()
                    : result.Study.Level
            ),
        ];
        return
        [
            Across($"Coverage of {Meaning.Intervals(result.Study)}", method => method.Coverage, levels),
            error,
            Across("Mean length of the interval", method => method.Length, []),
        ];
    }

    private Html Across(string caption, Func<MethodMeasures, Measure?> pick, double[] nominal)
    {
        Point[] points = [.. Points(pick)];
        bool wide = scenarios.Count * methods.Length > MostInNarrow,
            crowded = points.Length > MostAtFullSize;
        double least = points.Select(point => point.Y).DefaultIfEmpty().Min();
        bool log = nominal.Length == 0 && least > 0 && points.Any(point => point.Y > WidestRatio * least);
        double[] span = [first - 0.4, first + Math.Max(scenarios.Count, 1) - 0.6];
        var x = new Axis("scenario", span, Plot.Left, wide ? Plot.WideRight : Plot.Right, whole: true);
        x = x with { Ticks = [.. x.Ticks.Where(tick => tick.Value > span[0] && tick.Value < span[1])] };
        var extent = points.SelectMany(point => new[] { point.Y - point.Bar, point.Y, point.Y + point.Bar });
        var y = new Axis(log ? "log scale" : "", extent.Concat(nominal), Plot.Bottom, Plot.Top, log);

        Html Series(IGrouping<int, Point> series)
        {
            var bars = series.Select(point =>
                new[] { (x[point.X], y[point.Y - point.Bar]), (x[point.X], y[point.Y + point.Bar]) }
            );
            var markers = series.Select(point => Plot.Marker(series.Key, x[point.X], y[point.Y], crowded ? 1.5 : 3));
            return Plot.Series(series.Key, $"{Plot.Lines(bars, crowded ? "stroke faint" : "stroke")}{markers}");
        }

        var bySeries = points.GroupBy(point => point.Series).ToArray();
        var steps = nominal.SelectMany(
            (level, i) => new[] { (x[first + i - 0.5], y[level]), (x[first + i + 0.5], y[level]) }
        );
        return new Plot(caption, x, y)
        {
            IsWide = wide,
            Legend = bySeries.Select(series => (series.Key, methods[series.Key])),
            Note = "Bars span two Monte Carlo errors each way." + (nominal.Length > 0 ? " The line is nominal." : ""),
        }.Around($"{bySeries.Select(Series)}{Plot.Lines([steps], "stroke reference")}");
    }

    /// <summary>Within a scenario, the methods stand side by side.</summary>
    private IEnumerable<Point> Points(Func<MethodMeasures, Measure?> pick) =>
        from method in methods.Index()
        from scenario in scenarios.Index()
        let measure = pick(scenario.Item.Methods[method.Item])
        where measure?.Value is not null
        let offset = 0.6 * (((method.Index + 0.5) / methods.Length) - 0.5)
        select new Point(method.Index, first + scenario.Index + offset, measure.Value!.Value, 2 * (measure.Mcse ?? 0));

    private readonly record struct Point(int Series, double X, double Y, double Bar);
}
