using System.Numerics;

namespace StressStrength.Statistics.Jobs;

/// <summary>
/// Adds rows of numbers over the binary tree on their index. Rounding then depends only on the indices, never on how
/// the work was cut, and a range of any length reduces to a few complete subtrees.
/// </summary>
internal sealed class TreeSum(int width, long start)
{
    /// <summary>A range of 2⁶³ rows has at most two subtrees of each height.</summary>
    private const int MostSubtrees = 128;

    private readonly double[]?[] sums = new double[MostSubtrees][];
    private readonly long[] counts = new long[MostSubtrees];
    private int depth;
    private readonly long start = start;
    private long end = start;

    /// <summary>Two blocks as one, if they are the two halves of a subtree.</summary>
    public static Block? Join(Block left, Block right)
    {
        if (left.End != right.Start || !AreHalves(left.Count, right.Count, right.End))
        {
            return null;
        }

        double[] sum = [.. left.Values];
        Lane.AddScaled(sum, right.Values, 1);
        return new Block(left.Start, 2 * left.Count, sum);
    }

    /// <summary>The sum of subtrees that are in order and fully joined.</summary>
    public static double[] Total(IEnumerable<Block> blocks, int width)
    {
        double[] total = new double[width];
        foreach (Block block in blocks.Reverse())
        {
            Lane.AddScaled(total, block.Values, 1);
        }

        return total;
    }

    /// <summary>The leaves of the largest subtree that starts at one index and ends by another.</summary>
    public static long LargestSubtree(long from, long to) =>
        1L << Math.Min(BitOperations.Log2((ulong)(to - from)), BitOperations.TrailingZeroCount(from));

    /// <summary>The sum of a power of two of leading values, which it overwrites.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static double Subtree(Span<double> values, int count)
    {
        for (; count >= 8; count /= 8)
        {
            for (int i = 0; i < count / 8; i++)
            {
                ReadOnlySpan<double> v = values.Slice(8 * i, 8);
                values[i] = v[0] + v[1] + (v[2] + v[3]) + (v[4] + v[5] + (v[6] + v[7]));
            }
        }

        return count switch
        {
            1 => values[0],
            2 => values[0] + values[1],
            _ => values[0] + values[1] + (values[2] + values[3]),
        };
    }

    /// <summary>A row of zeros to fill in before calling <see cref="Add"/>.</summary>
    public Span<double> NextRow()
    {
        Span<double> row = sums[depth] ??= new double[width];
        row.Clear();
        return row;
    }

    /// <summary>Takes the row as the sum of the next subtree, which has this many leaves.</summary>
    public void Add(long leaves = 1)
    {
        counts[depth++] = leaves;
        end += leaves;
        for (; depth > 1 && AreHalves(counts[depth - 2], counts[depth - 1], end); depth--)
        {
            Lane.AddScaled(sums[depth - 2], sums[depth - 1], 1);
            counts[depth - 2] *= 2;
        }
    }

    public List<Block> ToBlocks()
    {
        var blocks = new List<Block>(depth);
        for (int i = 0; i < depth; i++)
        {
            blocks.Add(new Block(i == 0 ? start : blocks[^1].End, counts[i], [.. sums[i]!]));
        }

        return blocks;
    }

    private static bool AreHalves(long left, long right, long end) => left == right && (end & ((2 * left) - 1)) == 0;
}
