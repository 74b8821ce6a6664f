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
            ArrayStatistics.OrderStatisticInplace(copy, rank + 1), ArrayStatistics.OrderStatisticInplace(copy, rank + 2)
        );
    }

    [MethodImpl(AggressiveOptimization)]
    private static (double, double) LastTwoOfSmallest(ReadOnlySpan<double> values, int count, double sign)
    {
        Span<double> smallest = stackalloc double[count];
        smallest.Fill(double.PositiveInfinity);
        double ceiling = double.PositiveInfinity;
        foreach (double value in values)
        {
            // One that is small enough passes down the list by min and max alone, since a branch would be a coin toss.
            double passing = sign * value;
            if (passing < ceiling)
            {
                foreach (ref double kept in smallest)
                {
                    (kept, passing) = (double.MinNative(kept, passing), double.MaxNative(kept, passing));
                }

                ceiling = smallest[^1];
            }
        }

        return (smallest[^2], smallest[^1]);
    }
}
