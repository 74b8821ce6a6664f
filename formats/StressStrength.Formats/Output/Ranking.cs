using StressStrength.Studies;

namespace StressStrength.Formats.Output;

/// <summary>Orders scenarios by how badly their worst method does.</summary>
internal static class Ranking
{
    /// <summary>The measures that have a worse end, and what that end is called.</summary>
    public static IReadOnlyDictionary<string, string> Orders { get; } = new OrderedDictionary<string, string>
    {
        ["coverage"] = "coverage furthest below nominal",
        ["bias"] = "largest bias",
        ["mse"] = "largest MSE",
        ["length"] = "longest intervals",
        ["power"] = "least power",
        [MeasureGrid.Failed] = "most with no answer",
    };

    /// <summary>Worst first, or best first. Scenarios that lack the measure come last either way.</summary>
    public static int[] Sorted(Selection selection, string measure, bool bestFirst)
    {
        var columns = selection.Columns(measure);

        // Max passes over NaN, and a sort puts it below every number.
        double Worst(int scenario) =>
            columns.Select(each => Badness(selection.Grid, measure, scenario, each.Cells)).DefaultIfEmpty().Max();
        return [.. selection.Scenarios().OrderByDescending(scenario => (bestFirst ? -1 : 1) * Worst(scenario))];
    }

    /// <summary>The worst cell by each measure.</summary>
    public static Table WorstCells(Selection selection)
    {
        int[] scenarios = selection.Scenarios();
        var rows = Orders.Keys.Select(measure => Worst(selection, scenarios, measure)).OfType<Row>();
        return Table.Of($"The worst cells for {selection.Target ?? "R"}", ["cell", "method", "figure"], rows) with
        {
            NameColumns = 2,
            Notes = ["The worst of many cells owes something to chance, so weigh it against its Monte Carlo error."],
        };
    }

    private static Row? Worst(Selection selection, int[] scenarios, string measure)
    {
        var (method, cells, scenario) = selection.Columns(measure)
            .SelectMany(column => scenarios.Select(number => (column.Method, column.Cells, Number: number)))
            .Where(each => each.Cells[each.Number].HasValue)
            .DefaultIfEmpty()
            .MaxBy(each => each.Cells is null ? 0 : Badness(selection.Grid, measure, each.Number, each.Cells));
        if (cells is null || (measure == MeasureGrid.Failed && cells[scenario].Value == 0))
        {
            return null;
        }

        string figure = measure == MeasureGrid.Failed
            ? $"{Figures.Significant(100 * cells[scenario].Value, digits: 3)}%"
            : Figures.WithError(new Measure { Value = cells[scenario].Value, Mcse = cells[scenario].Mcse });
        string where = $"Scenario {scenario}: {selection.Grid.Describe(scenario)}";
        return new Row([Orders[measure], method], [figure], where);
    }

    private static double Badness(MeasureGrid grid, string measure, int scenario, Cell[] cells) =>
        measure switch
        {
            "coverage" => grid.Level(scenario) - cells[scenario].Value,
            "power" => -cells[scenario].Value,
            _ => Math.Abs(cells[scenario].Value),
        };
}
