using StressStrength.Formats.Input.Tables;

namespace StressStrength.Formats.Input.Data;

/// <summary>What a summary could say of some values, and whether a cell says it.</summary>
internal sealed class SummaryFigures
{
    /// <summary>A spreadsheet's own arithmetic may differ from this by so much, relatively.</summary>
    private const double Slack = 1e-9;

    private readonly DecimalMark mark;
    private readonly double[] sorted;

    public SummaryFigures(IEnumerable<Cell> cells, DecimalMark mark)
    {
        this.mark = mark;
        var numbers = cells.Select(cell => cell.Number(mark.Symbol)).OfType<double>();
        sorted = [.. numbers.DefaultIfEmpty(double.NaN).Order()];
        Sum = sorted.Sum();
        Deviation = Math.Sqrt(sorted.Sum(value => (value - Mean) * (value - Mean)) / (Count - 1));
    }

    public double Sum { get; }

    public double Deviation { get; }

    public double Mean => Sum / Count;

    public double Least => sorted[0];

    /// <summary>Those that data seldom equal by chance.</summary>
    public double[] Telling => [Mean, Sum, Deviation, Deviation * Math.Sqrt((Count - 1.0) / Count)];

    public double[] All =>
        [.. Telling, Count, Least, sorted[^1], Median, Deviation * Deviation, Deviation / Mean, 100 * Deviation / Mean];

    private int Count => sorted.Length;

    private double Median => (sorted[(Count - 1) / 2] + sorted[Count / 2]) / 2;

    /// <summary>Whether a cell is one of some figures, to the digits that it shows.</summary>
    public bool Shows(Cell cell, params IEnumerable<double> figures) =>
        !cell.IsMarked
        && cell.Number(mark.Symbol) is { } number
        && figures.Any(figure => Math.Abs(figure - number) <= Rounding(cell) + (Slack * Math.Abs(figure)));

    /// <summary>Roughly how often a value with this many digits would equal the mean by chance.</summary>
    public double ChanceOfMean(Cell cell) => Rounding(cell) / Deviation;

    /// <summary>Half the last digit that a cell shows.</summary>
    private double Rounding(Cell cell)
    {
        int point = cell.Text.LastIndexOf(cell.IsStored ? '.' : mark.Symbol);
        return point < 0 ? 0.5 : 0.5 * Math.Pow(10, point + 1 - cell.Text.Length);
    }
}
