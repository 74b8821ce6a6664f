using System.Numerics;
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
        int kept = 0;
        while (
            kept + Vector<double>.Count <= values.Length
            && new Vector<double>(values[kept..]) is var some
            && Vector.EqualsAll(some, some)
        )
        {
            kept += Vector<double>.Count;
        }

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
        return (
            ArrayStatistics.OrderStatisticInplace(copy, rank + 1),
            ArrayStatistics.OrderStatisticInplace(copy, rank + 2)
        );
    }

    [MethodImpl(AggressiveOptimization)]
    private static (double, double) LastTwoOfSmallest(ReadOnlySpan<double> values, int count, double sign)
    {
        // The largest of the minima of count or more groups is a ceiling for the values wanted, and few others lie
        // under it.
        ReadOnlySpan<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        int slices = (count + Vector<double>.Count - 1) / Vector<double>.Count,
            size = vectors.Length / slices;
        double ceiling = double.NegativeInfinity;
        for (int slice = 0; slice < slices; slice++)
        {
            var least = new Vector<double>(double.PositiveInfinity);
            foreach (Vector<double> vector in vectors.Slice(slice * size, size))
            {
                least = Vector.MinNative(least, sign * vector);
            }

            for (int lane = 0; lane < Vector<double>.Count; lane++)
            {
                ceiling = double.MaxNative(ceiling, least[lane]);
            }
        }

        Span<double> candidates = values.Length <= 2048 ? stackalloc double[values.Length] : new double[values.Length];
        candidates = candidates[..Sift(values, sign, ceiling, candidates)];

        // Two candidates at a time pass down a sorted list by min and max alone, since a branch would be a coin toss.
        Span<double> smallest = stackalloc double[count];
        smallest.Fill(double.PositiveInfinity);
        for (int i = 0; i < candidates.Length; i += 2)
        {
            double one = candidates[i],
                other = i + 1 < candidates.Length ? candidates[i + 1] : double.PositiveInfinity;
            foreach (ref double kept in smallest)
            {
                double least = double.MinNative(kept, one);
                (one, kept, other) = (
                    double.MaxNative(kept, one),
                    double.MinNative(least, other),
                    double.MaxNative(least, other)
                );
            }
        }

        return (smallest[^2], smallest[^1]);
    }

    /// <summary>Copies the signed values that are not above a ceiling, and returns how many there are.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static int Sift(ReadOnlySpan<double> values, double sign, double ceiling, Span<double> candidates)
    {
        int found = 0;
        for (int from = 0; from < values.Length; from += 64)
        {
            ReadOnlySpan<double> some = values.Slice(from, Math.Min(64, values.Length - from));
            ulong under = 0;
            int i = 0;
            foreach (Vector256<double> four in MemoryMarshal.Cast<double, Vector256<double>>(some))
            {
                under |=
                    (ulong)
                        Vector256.LessThanOrEqual(sign * four, Vector256.Create(ceiling)).ExtractMostSignificantBits()
                    << i;
                i += 4;
            }

            for (; i < some.Length; i++)
            {
                under |= sign * some[i] <= ceiling ? 1UL << i : 0;
            }

            for (; under != 0; under &= under - 1)
            {
                candidates[found++] = sign * some[BitOperations.TrailingZeroCount(under)];
            }
        }

        return found;
    }
}
