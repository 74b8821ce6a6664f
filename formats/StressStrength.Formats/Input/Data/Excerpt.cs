using StressStrength.Formats.Input.Tables;

namespace StressStrength.Formats.Input.Data;

/// <summary>The first of a sample's rows, kept whole, in which a column can be compared with the values.</summary>
internal sealed class Excerpt(Column values, DecimalMark mark, IReadOnlyList<Row> rows)
{
    /// <summary>
    /// Groups differ plainly if they explain over half of the variance, and their F ratio is above this. With two
    /// groups of five, chance gives that once in two hundred times.
    /// </summary>
    private const double PlainRatio = 15;

    public double[] Values => NumbersIn(values);

    public IEnumerable<Cell> CellsIn(Column column) => rows.Select(row => row[column.Index]);

    public double[] NumbersIn(Column column) => [.. CellsIn(column).Select(NumberOf).OfType<double>()];

    /// <summary>The numbers of two columns, in the rows that have both.</summary>
    public (double First, double Second)[] Pairs(Column first, Column second) =>
    [
        .. rows
            .Select(row => (First: NumberOf(row[first.Index]), Second: NumberOf(row[second.Index])))
            .Where(pair => pair is (not null, not null))
            .Select(pair => (pair.First!.Value, pair.Second!.Value)),
    ];

    /// <summary>Whether the values differ plainly from one of a column's codes to another.</summary>
    public bool IsPartedBy(Column column)
    {
        double[][] groups =
        [
            .. rows
                .GroupBy(row => row[column.Index].Text, StringComparer.OrdinalIgnoreCase)
                .Select(group => group.Select(row => NumberOf(row[values.Index])).OfType<double>().ToArray())
                .Where(group => group.Length > 0),
        ];
        double[] all = [.. groups.SelectMany(group => group)];
        if (groups.Length < 2 || all.Length < 2 * groups.Length)
        {
            return false;
        }

        double within = groups.Sum(SumOfSquares);
        double between = SumOfSquares(all) - within;
        return between > within && between / (groups.Length - 1) > PlainRatio * within / (all.Length - groups.Length);
    }

    private static double SumOfSquares(double[] numbers)
    {
        double mean = numbers.Average();
        return numbers.Sum(number => (number - mean) * (number - mean));
    }

    private double? NumberOf(Cell cell) => cell.Number(mark.Symbol) ?? cell.AnyNumber;
}
