using StressStrength.Formats.Output;

namespace StressStrength.Formats.Web;

/// <summary>A simulation's measures against its factors: in panels if they fit, and else as nested loops.</summary>
internal static class SimulationPlots
{
    /// <summary>Three rows of three.</summary>
    private const int MostPanels = 9;

    /// <summary>Levels that are not numbers each need room for a label.</summary>
    private const int MostLabels = 16;

    private static readonly string[] Measures = ["coverage", "bias", "mse", "length", "power"];

    public static Html Of(Selection selection)
    {
        var measures = Measures.Where(measure => selection.Columns(measure).Length > 0)
            .Select(measure => new MeasureSeries(selection, measure));
        int Levels(Factor factor) => selection.Positions[factor.Axis].Length;

        // A trend shows best along numbers, and the most levels along the axis leave the fewest panels.
        Factor? along = selection.Varied.Select(factor => AsNumbers(selection, factor) ?? factor)
            .Where(factor => factor.Numbers is not null || Levels(factor) <= MostLabels)
            .Where(factor => selection.Scenarios().Length / Levels(factor) <= MostPanels)
            .OrderByDescending(factor => (factor.Numbers is not null && Levels(factor) > 2, Levels(factor)))
            .FirstOrDefault();
        return along is null && selection.Varied is [_, ..]
            ? Plot.Row(measures.Select(new NestedLoopPlot(selection).Of))
            : new PanelPlots(selection, along).Of(measures);
    }

    /// <summary>Paths that move together are placed by the first of them that is a number.</summary>
    private static Factor? AsNumbers(Selection selection, Factor factor) =>
        Array.Find(Factor.Describing(selection.Grid.Study, factor.Axis), part => part.Numbers is not null);
}
