using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using MathNet.Numerics.Statistics;

namespace StressStrength.Statistics.Numerics;

/// <summary>Sample quantiles of Hyndman and Fan's type 6, found by selection.</summary>
internal static class Quantiles
{
    /// <summary>Up to this rank from either end, keeping the extremes beats a general selection.</summary>
    private const int ShortTail = 64;

    public static double Of(ReadOnlySpan<double> values, double probability)
    {
        var (below, above, share) = Around(values, probability);
        return share == 0 || below == above ? below : double.Lerp(below, above, share);
    }

    /// <summary>Moves the values that are not NaN to the front, and returns how many there are.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static int DropMissing(Span<double> values)
    {
        // Searching for equality, the runtime takes one NaN for another.
        int kept = values.IndexOf(double.NaN) is >= 0 and var first ? first : values.Length;
        foreach (double value in values[kept..])
        {
            values[kept] = value;
            kept += double.IsNaN(value) ? 0 : 1;
        }

        return kept;
    }

    /// <summary>The quantile of the values that have these links.</summary>
    public static TargetValue OfLinks(ReadOnlySpan<double> links, double probability, TargetRange range)
    {
        var (below, above, share) = Around(links, probability);
        return range.At(below).Towards(range.At(above), share);
    }

    /// <summary>So many of the smallest of the values times a sign, in increasing order.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static double[] Smallest(ReadOnlySpan<double> values, int count, double sign)
    {
        // A thinned copy gives a ceiling that is nearly always high enough, and that few other values pass.
        const int Thinning = 16;
        double[] thinned = new double[values.Length / Thinning];
        for (int i = 0; i < thinned.Length; i++)
        {
            thinned[i] = sign * values[Thinning * i];
        }

        int rank = 1 + (count / Thinning) + (int)(3 * Math.Sqrt(count / Thinning));
        double ceiling =
            rank < thinned.Length ? ArrayStatistics.OrderStatisticInplace(thinned, rank) : double.PositiveInfinity;
        List<double> found = AtMost(values, ceiling, sign);
        if (found.Count < count)
        {
            found = AtMost(values, double.PositiveInfinity, sign);
        }

        found.Sort();
        return [.. found[..count]];
    }

    [MethodImpl(AggressiveOptimization)]
    private static List<double> AtMost(ReadOnlySpan<double> values, double ceiling, double sign)
    {
        List<double> found = [];
        foreach (double value in values)
        {
            if (!(sign * value > ceiling))
            {
                found.Add(sign * value);
            }
        }

        return found;
    }

    private static (double Below, double Above, double Share) Around(ReadOnlySpan<double> values, double probability)
    {
        double position = Math.Clamp((values.Length + 1) * probability, 1, values.Length) - 1;
        int rank = Math.Min((int)position, values.Length - 2);
        var (below, above) = Neighbours(values, rank);
        return (below, above, position - rank);
    }

    /// <summary>The order statistics at a rank, counted from 0, and at the next.</summary>
    private static (double Below, double Above) Neighbours(ReadOnlySpan<double> values, int rank)
    {
        if (rank + 2 <= ShortTail)
        {
            return LastTwoOfSmallest(values, rank + 2, 1);
        }

        if (values.Length - rank <= ShortTail)
        {
            var (above, below) = LastTwoOfSmallest(values, values.Length - rank, -1);
            return (-below, -above);
        }

        double[] copy = values.ToArray();
        double At(int order) => ArrayStatistics.OrderStatisticInplace(copy, order);
        return (At(rank + 1), At(rank + 2));
    }

    [MethodImpl(AggressiveOptimization)]
    private static (double, double) LastTwoOfSmallest(ReadOnlySpan<double> values, int count, double sign)
    {
        // The largest of the minima of count or more groups is a ceiling for the values wanted, and for few others.
        ReadOnlySpan<Vector256<double>> fours = MemoryMarshal.Cast<double, Vector256<double>>(values);
        double ceiling = double.NegativeInfinity;
        for (int slices = (count + 3) / 4, size = fours.Length / slices, slice = 0; slice < slices; slice++)
        {
            var least = Vector256.Create(double.PositiveInfinity);
            foreach (Vector256<double> four in fours.Slice(slice * size, size))
            {
                least = Vector256.MinNative(least, sign * four);
            }

            ceiling = Math.Max(ceiling, Math.Max(Math.Max(least[0], least[1]), Math.Max(least[2], least[3])));
        }

        // Those under it are marked, and pass down a sorted list by min and max. A branch would be a coin toss.
        Span<double> smallest = stackalloc double[count];
        smallest.Fill(double.PositiveInfinity);
        for (int from = 0; from < values.Length; from += 64)
        {
            int whole = Math.Min(16, fours.Length - (from / 4));
            ulong marks = whole < 16 ? ((1UL << (values.Length % 4)) - 1) << (4 * whole) : 0;
            for (int i = 0; i < whole; i++)
            {
                var under = Vector256.LessThanOrEqual(sign * fours[(from / 4) + i], Vector256.Create(ceiling));
                marks |= (ulong)under.ExtractMostSignificantBits() << (4 * i);
            }

            for (; marks != 0; marks &= marks - 1)
            {
                double larger = sign * values[from + (int)ulong.TrailingZeroCount(marks)];
                foreach (ref double kept in smallest)
                {
                    (kept, larger) = (double.MinNative(kept, larger), double.MaxNative(kept, larger));
                }
            }
        }

        return (smallest[^2], smallest[^1]);
    }
}
