using StressStrength.Formats.Output;
using StressStrength.Studies;

namespace StressStrength.Formats.Web;

/// <summary>
/// One scenario's single intervals, stacked from the most central to the furthest miss. It shows whether poor coverage
/// comes of bias, which tilts the stack, or of intervals that are too short.
/// </summary>
internal sealed class ZipPlot(Study study, int scenario, double trueR)
{
    /// <summary>The picture has room for no more lines.</summary>
    public const int MostReplications = 1000;

    /// <summary>More lines than this would run together at their usual width.</summary>
    private const int MostThick = 300;

    private readonly OrderedDictionary<string, List<Interval>> byMethod = [];

    public string Title => $"{study.Name}: the intervals of scenario {scenario}";

    /// <summary>Takes one replication's answer, if it has an interval.</summary>
    public void Add(string method, double estimate, double lower, double upper)
    {
        byMethod.TryAdd(method, []);
        if (double.IsFinite(lower) && double.IsFinite(upper))
        {
            byMethod[method].Add(new Interval(estimate, lower, upper));
        }
    }

    /// <summary>A plot for each method that has intervals, all on one axis.</summary>
    public Html View()
    {
        var grid = new ScenarioGrid(study);
        Study own = grid.StudyOf(scenario);
        var ends = byMethod.Values.SelectMany(all => all).SelectMany(each => new[] { each.Lower, each.Upper });
        var x = new Axis("reliability, R", ends.Append(trueR), Plot.Left, Plot.Right);
        x = x with { Ticks = [.. x.Ticks.Where(tick => tick.Value is >= 0 and <= 1 + 1e-12)] };
        Html[] plots =
            [.. byMethod.Where(each => each.Value.Count > 0).Select(each => Of(each.Key, each.Value, x, own.Level))];
        string settings = study.Vary is [_, ..] ? $"{Figures.Scenario(study, grid, scenario)}; " : "";
        Html figures = $"""
            <p>Each line is one of the {Meaning.Intervals(own)} of the first replications, up to {MostReplications:N0}.
            They are ranked by how far the true R lies from the estimate, as a share of the way to the limit on that
            side. The vertical line is the true R. If coverage is nominal, the misses begin at the horizontal one.</p>
            <div class="plots">{plots}</div>
            """;
        Html none = $"""<p class="empty">No method has an interval in this scenario.</p>""";
        return $"""<p class="quiet">{settings}R {Figures.TrueR(trueR)}.</p>{(plots is [] ? none : figures)}""";
    }

    private Html Of(string method, List<Interval> intervals, Axis x, double level)
    {
        var y = new Axis("rank, per cent", [0, 100], Plot.Bottom, Plot.Top);
        Interval[] ranked = [.. intervals.OrderBy(Misses).ThenBy(Distance)];
        Html Lines(int series, bool missing)
        {
            var lines =
                from each in ranked.Index()
                where Misses(each.Item) == missing
                let height = y[100 * (each.Index + 0.5) / ranked.Length]
                select new[] { (x[each.Item.Lower], height), (x[each.Item.Upper], height) };
            return Plot.Series(series, Plot.Lines(lines, ranked.Length > MostThick ? "stroke hair" : "stroke"));
        }

        Html truth = Plot.Line(x[trueR], Plot.Top, x[trueR], Plot.Bottom, "reference"),
            nominal = Plot.Line(Plot.Left, y[100 * level], Plot.Right, y[100 * level], "reference");
        int below = ranked.Count(each => each.Upper < trueR),
            above = ranked.Count(each => each.Lower > trueR);
        return new Plot($"Zip plot: {method}", x, y)
        {
            Legend = [(0, $"{ranked.Length - below - above:N0} hold R"), (1, $"{below:N0} below it, {above:N0} above")],
        }.Around($"{Lines(0, missing: false)}{Lines(1, missing: true)}{truth}{nominal}");
    }

    private bool Misses(Interval interval) => interval.Upper < trueR || interval.Lower > trueR;

    /// <summary>For a Wald interval this ranks as |z| does, and it needs no standard error.</summary>
    private double Distance(Interval interval)
    {
        double limit = trueR < interval.Estimate ? interval.Lower : interval.Upper;
        return Math.Abs((trueR - interval.Estimate) / (limit - interval.Estimate));
    }

    private readonly record struct Interval(double Estimate, double Lower, double Upper);
}
