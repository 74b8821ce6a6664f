using StressStrength.Formats.Output;

namespace StressStrength.Formats.Web;

/// <summary>
/// Every scenario in one line, in the order of nested loops over the factors. A staircase below shows each factor's
/// level, so a pattern in the measure can be traced to the factor that has its period.
/// </summary>
internal sealed class NestedLoopPlot
{
    /// <summary>In the picture's units: the room for each factor, and the height of its staircase.</summary>
    private const double FactorHeight = 40, StairHeight = 16;

    /// <summary>A factor's caption names up to this many levels, in up to so many characters.</summary>
    private const int MostNamed = 10, LongestCaption = 150;

    private readonly int[] scenarios;
    private readonly Axis x;
    private readonly int factors;
    private readonly Html staircases;

    public NestedLoopPlot(Selection selection)
    {
        scenarios = selection.Scenarios();
        x = new Axis("", [0, scenarios.Length], Plot.Left, Plot.WideRight, margin: 0) { Ticks = [] };
        factors = selection.Varied.Length;
        List<Html> stairs = [];
        int run = scenarios.Length;
        foreach (var (i, factor) in selection.Varied.Index())
        {
            string[] levels = [.. selection.Positions[factor.Axis].Select(at => factor.Levels[at])];
            run /= levels.Length;
            stairs.Add(Staircase(factor.Name, levels, run, Plot.Bottom + ((i + 1) * FactorHeight)));
        }

        staircases = $"{stairs}";
    }

    /// <summary>Whether several scenarios share each unit of the picture's width.</summary>
    private bool IsDense => scenarios.Length > Plot.WideRight - Plot.Left;

    public Html Of(MeasureSeries measure)
    {
        Html Steps(Func<int, double> value, string kind) =>
            measure.Line(
                scenarios.SelectMany((scenario, i) => new[] { (x[i], value(scenario)), (x[i + 1], value(scenario)) }),
                kind
            );
        var lines = measure.Series.Select(series =>
            Plot.Series(series.Style, Steps(each => series.Cells[each].Value, IsDense ? "stroke dense" : "stroke")));
        return new Plot(measure.Caption, x, measure.Y)
        {
            IsWide = true,
            Below = ((factors - 1) * FactorHeight) + (StairHeight / 2),
            Legend = measure.Legend,
            Note = $"A nested-loop plot of {scenarios.Length:N0} scenarios. Each staircase climbs through a factor's "
                + $"levels. {(IsDense ? "Neighbours that share a place show their range. " : "")}{measure.Note}",
        }.Around($"{lines}{Steps(measure.Ideal, "stroke reference")}{staircases}");
    }

    /// <summary>A factor that keeps each level for <paramref name="run"/> scenarios on end.</summary>
    private Html Staircase(string name, string[] levels, int run, double floor)
    {
        var corners =
            from step in Enumerable.Range(0, scenarios.Length / run)
            let height = floor - (StairHeight * (step % levels.Length) / (levels.Length - 1))
            from end in new[] { step, step + 1 }
            select (x[end * run], height);
        string[] named = levels.Length <= MostNamed ? levels : [.. levels[..3], "…", levels[^1]];
        string caption = Plot.Shortened($"{name}: {string.Join(", ", named)}", LongestCaption);
        Html line = Plot.Lines([Plot.Thinned([.. corners])], "stroke faint");
        return $"{Plot.Text(Plot.Left, floor - StairHeight - 5, "start", caption)}{line}";
    }
}
