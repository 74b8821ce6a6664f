using StressStrength.Formats.Output;

namespace StressStrength.Formats.Web;

/// <summary>Measures against one factor, in a panel for each combination of the others, on common axes.</summary>
internal sealed class PanelPlots
{
    /// <summary>More levels than this are drawn as a line alone.</summary>
    private const int MostMarked = 40;

    /// <summary>Numbers whose largest is this many times their least get a log scale.</summary>
    private const double WidestRatio = 50;

    private readonly (string Caption, Selection Part)[] panels;
    private readonly Axis x;

    /// <summary>Where each level lies in the picture.</summary>
    private readonly double[] places;
    private readonly bool numeric;

    /// <param name="selection">What to show.</param>
    /// <param name="along">The factor on the x axis; null if there is only one scenario.</param>
    public PanelPlots(Selection selection, Factor? along)
    {
        panels = [("", selection)];
        foreach (Factor factor in selection.Varied.Where(factor => factor.Axis != along?.Axis))
        {
            panels =
            [
                .. from panel in panels
                from at in selection.Positions[factor.Axis]
                select ($"{panel.Caption}{(panel.Caption is "" ? "" : "; ")}{factor.Caption(at)}",
                    panel.Part.At(factor.Axis, at)),
            ];
        }

        int[] positions = along is null ? [0] : selection.Positions[along.Axis];
        double[] values = [.. positions.Select((at, i) => along?.Numbers?[at] ?? i)];
        numeric = along?.Numbers is not null;
        x = numeric
            ? NumberAxis(along!.Name, values)
            : new Axis(along?.Name ?? "", [-0.4, values.Length - 0.6], Plot.Left, Plot.Right)
            {
                Ticks = along is null ? [] : [.. values.Zip(positions.Select(at => along.Levels[at]))],
            };
        places = Array.ConvertAll(values, value => x[value]);
    }

    private bool IsMarked => places.Length <= MostMarked;

    public Html Of(IEnumerable<MeasureSeries> measures)
    {
        string Note(MeasureSeries measure) =>
            $"{(IsMarked ? "Bars span two Monte Carlo errors each way. " : "")}{measure.Note}";
        Html Alone(MeasureSeries measure) =>
            (Frame(measure.Caption, measure) with { Legend = measure.Legend, Note = Note(measure) })
                .Around(Marks(measure, panels[0].Part));
        Html InPanels(MeasureSeries measure) =>
            $"""
            <h2>{measure.Caption}</h2>{Plot.Keys(measure.Legend)}<div class="plots panels">
            {panels.Select(panel => Frame(panel.Caption, measure).Around(Marks(measure, panel.Part)))}
            </div><p class="quiet">{Note(measure)}</p>
            """;
        return panels.Length == 1 ? Plot.Row(measures.Select(Alone)) : Html.Of($"{measures.Select(InPanels)}");
    }

    private static Axis NumberAxis(string name, double[] values)
    {
        bool log = values.Length > 2 && values.Min() > 0 && values.Max() >= WidestRatio * values.Min();
        string title = log ? $"{name} (log scale)" : name;
        return new Axis(title, values, Plot.Left, Plot.Right, log, whole: values.All(double.IsInteger));
    }

    private Plot Frame(string caption, MeasureSeries measure) => new(caption, x, measure.Y) { HasWords = !numeric };

    private Html Marks(MeasureSeries measure, Selection panel)
    {
        var levels = places.Zip(panel.Scenarios(), (place, scenario) => (Place: place, Scenario: scenario))
            .OrderBy(level => level.Place)
            .ToArray();
        Axis y = measure.Y;

        // The methods stand side by side, so that their bars do not hide each other.
        double spread =
            numeric ? Math.Min(3 * measure.Series.Length, 24) : 0.6 * (Plot.Right - Plot.Left) / places.Length;
        Html Series((int Style, Cell[] Cells) series, int i)
        {
            double shift = IsMarked ? spread * (((i + 0.5) / measure.Series.Length) - 0.5) : 0;
            var points = levels.Select(level => (X: level.Place + shift, Cell: series.Cells[level.Scenario])).ToArray();
            var marked = points.Where(point => IsMarked && point.Cell.HasValue).ToArray();
            var bars = marked.Select(point => new[]
            {
                (point.X, y[point.Cell.Value - MeasureSeries.Bar(point.Cell)]),
                (point.X, y[point.Cell.Value + MeasureSeries.Bar(point.Cell)]),
            });
            var markers = marked.Select(point => Plot.Marker(series.Style, point.X, y[point.Cell.Value], 3));
            Html line = Html.If(numeric, measure.Line(points.Select(point => (point.X, point.Cell.Value)), "stroke"));
            return Plot.Series(series.Style, $"{line}{Plot.Lines(bars, "stroke")}{markers}");
        }

        var ideal = levels.Select(level => (level.Place, measure.Ideal(level.Scenario)))
            .Prepend((Plot.Left, measure.Ideal(levels[0].Scenario)))
            .Append((Plot.Right, measure.Ideal(levels[^1].Scenario)));
        return $"{measure.Line(ideal, "stroke reference")}{measure.Series.Select(Series)}";
    }
}
