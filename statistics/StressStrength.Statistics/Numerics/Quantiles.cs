using System.Numerics;
using System.Runtime.InteropServices;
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

    /// <summary>The quantile of the probabilities that have these logits.</summary>
    public static Chance OfLogits(ReadOnlySpan<double> logits, double probability)
    {
        var (below, above, share) = Around(logits, probability);
        return Chance.OfLogit(below).Towards(Chance.OfLogit(above), share);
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

        // Each candidate passes down a sorted list by min and max alone, since a branch here would be a coin toss.
        Span<double> smallest = stackalloc double[count];
        smallest.Fill(double.PositiveInfinity);
        Span<double> candidates = values.Length <= 2048 ? stackalloc double[values.Length] : new double[values.Length];
        int found = 0;
        foreach (double value in values)
        {
            candidates[found] = sign * value;
            found += sign * value <= ceiling ? 1 : 0;
        }

        foreach (double candidate in candidates[..found])
        {
            double carried = candidate;
            foreach (ref double kept in smallest)
            {
                (kept, carried) = (double.MinNative(kept, carried), double.MaxNative(kept, carried));
            }
        }

        return (smallest[^2], smallest[^1]);
    }
}
