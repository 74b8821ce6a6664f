using StressStrength.Formats.Output;
using StressStrength.Studies;

namespace StressStrength.Formats.Web;

/// <summary>What every plot of one measure shares: a series for each method, the y axis and the ideal.</summary>
internal sealed class MeasureSeries
{
    /// <summary>A measure whose largest value is more than this many times its least gets a log scale.</summary>
    private const double WidestRatio = 100;

    private readonly Selection selection;
    private readonly string measure;

    public MeasureSeries(Selection selection, string measure)
    {
        (this.selection, this.measure) = (selection, measure);
        int[] scenarios = selection.Scenarios();
        var columns = selection.Columns(measure);
        var alike = columns.GroupBy(column => columns.First(other => Coincide(column.Cells, other.Cells, scenarios)));
        int StyleOf(string method) => Array.IndexOf(selection.Grid.Methods, method);
        Series = [.. alike.Select(same => (StyleOf(same.Key.Method), same.Key.Cells))];
        Legend = [.. alike.Select(
            same => (StyleOf(same.Key.Method), Wording.List(same.Select(column => column.Method), "and")))];
        Cell[] cells = [.. Series.SelectMany(series => scenarios.Select(scenario => series.Cells[scenario]))
            .Where(cell => cell.HasValue)];
        double least = cells.Select(cell => cell.Value).DefaultIfEmpty().Min();
        bool log = measure is "mse" or "length" && least > 0 && cells.Any(cell => cell.Value > WidestRatio * least);
        var extent = cells.SelectMany(cell => new[] { cell.Value - Bar(cell), cell.Value, cell.Value + Bar(cell) });
        Y = new Axis(log ? "log scale" : "", extent.Concat(scenarios.Select(Ideal)), Plot.Bottom, Plot.Top, log);
    }

    /// <summary>
    /// A method keeps its style whichever others are shown. Methods whose figures coincide, as do those that share an
    /// estimate, are one series, since the last would hide the others.
    /// </summary>
    public (int Style, Cell[] Cells)[] Series { get; }

    public Axis Y { get; }

    public (int Series, string Name)[] Legend { get; }

    public string Caption =>
        measure switch
        {
            "coverage" => $"Coverage of {Meaning.Intervals(selection.Grid.Study, selection.Target)}",
            "bias" => "Bias",
            "mse" => "Mean squared error",
            "length" => "Mean length of the interval",
            _ => "Power",
        };

    public string Note =>
        measure switch
        {
            "coverage" => "The dashed line is nominal.",
            "power" => Meaning.Power(selection.Grid.Study),
            _ => "",
        };

    /// <summary>Half the length of a figure's error bar.</summary>
    public static double Bar(Cell cell) => cell.Mcse > 0 ? 2 * cell.Mcse : 0;

    /// <summary>What a faultless method would have; NaN if the measure has no such value.</summary>
    public double Ideal(int scenario) =>
        measure switch
        {
            "coverage" => selection.Grid.Level(scenario),
            "bias" => 0,
            _ => double.NaN,
        };

    /// <summary>A line through values at places in the picture. It breaks where one is missing.</summary>
    public Html Line(IEnumerable<(double X, double Value)> points, string kind)
    {
        List<List<(double X, double Y)>> pieces = [[]];
        foreach (var (x, value) in points)
        {
            if (double.IsNaN(value))
            {
                pieces.Add([]);
            }
            else
            {
                pieces[^1].Add((x, Y[value]));
            }
        }

        return Plot.Lines(pieces.Select(Plot.Thinned), kind);
    }

    /// <summary>To a millionth of the Monte Carlo error, which allows for rounding alone.</summary>
    private static bool Coincide(Cell[] one, Cell[] other, int[] scenarios) =>
        scenarios.All(at =>
            one[at].Value.Equals(other[at].Value) || Math.Abs(one[at].Value - other[at].Value) < 1e-6 * one[at].Mcse);
}
