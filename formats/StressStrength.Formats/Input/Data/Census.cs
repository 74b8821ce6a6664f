using StressStrength.Formats.Input.Tables;

namespace StressStrength.Formats.Input.Data;

/// <summary>What one unused column holds, over all of a sample's rows.</summary>
internal sealed class Census(Column column)
{
    /// <summary>Codes are never more than this many, and this few even in a short table.</summary>
    private const int MostCodes = 20, Few = 6;

    private readonly int[] shapes = new int[Enum.GetValues<Shape>().Length];
    private readonly OrderedDictionary<string, Cell> distinct = new(StringComparer.OrdinalIgnoreCase);
    private int whole, small;
    private double previous = double.NaN;

    public Column Column => column;

    public int Filled => shapes.Sum() - shapes[(int)Shape.Blank];

    public bool HasBlanks => shapes[(int)Shape.Blank] > 0;

    /// <summary>The different cells, as far as they are few.</summary>
    public IReadOnlyList<Cell> Codes => [.. distinct.Values];

    public bool IsConstant => distinct.Count == 1 && !HasBlanks;

    /// <summary>Whether a few cells are repeated, a blank being one.</summary>
    public bool HasFewCodes =>
        !IsConstant && distinct.Count <= Math.Min(MostCodes, Math.Max(Few, Filled / 4))
            && (distinct.Count < Filled || HasBlanks);

    /// <summary>Whether each is repeated twice on average, as levels are and measurements are not.</summary>
    public bool HasLevels => HasFewCodes && 2 * distinct.Count <= Filled;

    public bool IsNumeric => 2 * shapes[(int)Shape.Number] > Filled;

    public bool IsWhole => IsNumeric && whole == shapes[(int)Shape.Number];

    public bool IsSmall => IsWhole && 2 * small >= whole;

    public bool NeverFalls { get; private set; } = true;

    public bool AlwaysRises { get; private set; } = true;

    public bool IsConsecutive { get; private set; } = true;

    /// <summary>The first cell that speaks of survivors.</summary>
    public Cell? Survivor { get; private set; }

    /// <summary>The first label in words, in a column of numbers or short names, if such labels are rare.</summary>
    public (int Line, Cell Cell)? Odd => column.Shape != Shape.Blank && 4 * oddCount <= Filled ? firstOdd : null;

    private (int Line, Cell Cell)? firstOdd;
    private int oddCount;

    public void Add(Row row)
    {
        Cell cell = row[column.Index];
        Shape shape = cell.Shape;
        shapes[(int)shape]++;
        if (shape != Shape.Blank && distinct.Count <= MostCodes)
        {
            distinct.TryAdd(cell.Text, cell);
        }

        if (shape == Shape.Number && cell.Whole is { } number)
        {
            (whole, small) = (whole + 1, small + (Math.Abs(number) <= Column.Small ? 1 : 0));
            NeverFalls &= !(number < previous);
            AlwaysRises &= !(number <= previous);
            IsConsecutive &= double.IsNaN(previous) || number == previous + 1;
            previous = number;
        }

        if (shape is Shape.Words or Shape.Label && Survivor is null && Vocabulary.MentionsSurvivor.IsMatch(cell.Text))
        {
            Survivor = cell;
        }

        if (shape == Shape.Words && column.Shape != Shape.Words)
        {
            (firstOdd, oddCount) = (firstOdd ?? (row.Line, cell), oddCount + 1);
        }
    }
}
