using System.Buffers;
using StressStrength.Formats.Input.Tables;

namespace StressStrength.Formats.Input.Data;

/// <summary>What one unused column holds, over all of a sample's rows.</summary>
internal sealed class Census(Column column)
{
    /// <summary>Codes are never more than this many.</summary>
    private const int MostCodes = 20;

    /// <summary>This many are few, even in a short table.</summary>
    private const int Few = 6;

    private static readonly SearchValues<char> Vowels = SearchValues.Create("aeiouAEIOU");

    private readonly OrderedDictionary<string, Cell> distinct = new(StringComparer.OrdinalIgnoreCase);
    private (string Text, Shape Shape) previous = ("", Shape.Blank);
    private int numbers;
    private int whole;
    private int small;
    private int odd;
    private (int Line, Cell Cell)? firstOdd;

    public Column Column => column;

    public int Filled { get; private set; }

    public bool HasBlanks { get; set; }

    /// <summary>The different cells, as far as they are few.</summary>
    public Cell[] Codes => [.. distinct.Values];

    public bool IsConstant => distinct.Count == 1 && !HasBlanks;

    /// <summary>Whether a few cells are repeated, a blank being one.</summary>
    public bool HasFewCodes =>
        !IsConstant
        && distinct.Count <= Math.Clamp(Filled / 4, Few, MostCodes)
        && (distinct.Count < Filled || HasBlanks);

    /// <summary>Whether each is repeated twice on average, as levels are and measurements are not.</summary>
    public bool HasLevels => HasFewCodes && 2 * distinct.Count <= Filled;

    public bool IsNumeric => 2 * numbers > Filled;

    public bool IsWhole => IsNumeric && whole == numbers;

    public bool IsSmall => IsWhole && 2 * small >= whole;

    /// <summary>The first cell that speaks of survivors.</summary>
    public Cell? Survivor { get; private set; }

    /// <summary>The first label in words, in a column of numbers or short names, if such labels are rare.</summary>
    public (int Line, Cell Cell)? Odd => column.Shape != Shape.Blank && 4 * odd <= Filled ? firstOdd : null;

    public void Add(Row row)
    {
        Cell cell = row[column.Index];

        // A sheet of repeats has millions of cells, and one that is the same as the last has the same shape.
        Shape shape = cell.Text == previous.Text ? previous.Shape : cell.Shape;
        previous = (cell.Text, shape);
        if (shape == Shape.Blank)
        {
            HasBlanks = true;
            return;
        }

        Filled++;
        if (distinct.Count <= MostCodes)
        {
            distinct.TryAdd(cell.Text, cell);
        }

        if (shape == Shape.Number)
        {
            AddNumber(cell);
        }
        else if (Survivor is null && MayHoldWord(cell) && Vocabulary.MentionsSurvivor.IsMatch(cell.Text))
        {
            Survivor = cell;
        }

        if (shape == Shape.Words && column.Shape != Shape.Words)
        {
            firstOdd ??= (row.Line, cell);
            odd++;
        }
    }

    /// <summary>A million dates or serial numbers need not be searched for words.</summary>
    private static bool MayHoldWord(Cell cell) => cell.Text.AsSpan().ContainsAny(Vowels);

    private void AddNumber(Cell cell)
    {
        // After one fraction the column is not whole, and its other cells need not be parsed.
        if (whole == numbers && cell.Whole is { } number)
        {
            whole++;
            small += Math.Abs(number) <= Column.Small ? 1 : 0;
        }

        numbers++;
    }
}
