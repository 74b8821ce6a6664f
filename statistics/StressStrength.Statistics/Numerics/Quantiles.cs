using MathNet.Numerics.Statistics;

namespace StressStrength.Statistics.Numerics;

/// <summary>Sample quantiles of Hyndman and Fan's type 6, found by selection.</summary>
internal static class Quantiles
{
    /// <summary>Up to this rank from either end, one pass that keeps the extremes beats a general selection.</summary>
    private const int ShortTail = 64;

    /// <summary>The quantile of <c>increasing(value)</c>, which is applied to the two values needed only.</summary>
    public static double Of(ReadOnlySpan<double> values, double probability, Func<double, double>? increasing = null)
    {
        double position = Math.Clamp((values.Length + 1) * probability, 1, values.Length) - 1;
        int rank = Math.Min((int)position, values.Length - 2);
        var (below, above) = Neighbours(values, rank);
        if (increasing is not null)
        {
            (below, above) = (increasing(below), increasing(above));
        }

        double weight = position - rank;
        return weight == 0 || below == above ? below : ((1 - weight) * below) + (weight * above);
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
        return (ArrayStatistics.OrderStatisticInplace(copy, rank + 1), ArrayStatistics.OrderStatisticInplace(copy, rank + 2));
    }

    private static (double, double) LastTwoOfSmallest(ReadOnlySpan<double> values, int count, double sign)
    {
        Span<double> smallest = stackalloc double[count];
        smallest.Fill(double.PositiveInfinity);
        foreach (double value in values)
        {
            double signed = sign * value;
            if (signed >= smallest[^1])
            {
                continue;
            }

            int place = count - 1;
            for (; place > 0 && smallest[place - 1] > signed; place--)
            {
                smallest[place] = smallest[place - 1];
            }

            smallest[place] = signed;
        }

        return (smallest[^2], smallest[^1]);
    }
}
