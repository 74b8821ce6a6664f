using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using MathNet.Numerics.Statistics;

namespace StressStrength.Statistics.Methods;

/// <summary>How well chains agree on one quantity, each split in two (Gelman and others, 2013, §11.4-5).</summary>
internal sealed class Mixing
{
    /// <summary>Correlation beyond this lag is not looked for; a chain that has any is far too slow already.</summary>
    private const int LongestLag = 2000;

    private readonly ArraySegment<double>[] halves;
    private readonly double within, pooled;

    public Mixing(IReadOnlyList<double[]> chains)
    {
        int length = chains.Min(chain => chain.Length) / 2;
        halves = [.. chains.SelectMany(chain =>
            new ArraySegment<double>[] { new(chain, 0, length), new(chain, chain.Length - length, length) })];
        double[] means = Array.ConvertAll(halves, half => MeanOf(half)), level = new double[length];
        foreach (var (half, mean) in halves.Zip(means))
        {
            Array.Fill(level, mean);
            within += SquaredDistance(half, level) / (length - 1) / halves.Length;
        }

        pooled = (within * (length - 1) / length) + means.Variance();
    }

    /// <summary>1 for a quantity that never varies, and huge for chains that are stuck apart.</summary>
    public double RHat => pooled > 0 ? Math.Min(Math.Sqrt(pooled / within), 1e6) : 1;

    /// <summary>Sums the autocorrelations in pairs, for as long as a pair is positive.</summary>
    public double EffectiveSize()
    {
        double time = -1;
        for (int lag = 0; pooled > 0 && lag + 1 < Math.Min(halves[0].Count, LongestLag); lag += 2)
        {
            Interruption.Point();
            double pair = Correlation(lag) + Correlation(lag + 1);
            if (pair <= 0)
            {
                break;
            }

            time += 2 * pair;
        }

        return halves.Length * halves[0].Count / Math.Max(time, 1);
    }

    /// <summary>About the first value, so that the mean of a constant is exact.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static double MeanOf(ReadOnlySpan<double> values)
    {
        double sum = 0;
        foreach (double value in values)
        {
            sum += value - values[0];
        }

        return values[0] + (sum / values.Length);
    }

    /// <summary>In four running sums, whatever the processor's own width.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static double SquaredDistance(ReadOnlySpan<double> one, ReadOnlySpan<double> other)
    {
        ReadOnlySpan<Vector256<double>> ones = MemoryMarshal.Cast<double, Vector256<double>>(one),
            others = MemoryMarshal.Cast<double, Vector256<double>>(other);
        Vector256<double> sums = default;
        for (int i = 0; i < ones.Length; i++)
        {
            sums += (ones[i] - others[i]) * (ones[i] - others[i]);
        }

        double sum = sums[0] + sums[1] + sums[2] + sums[3];
        for (int i = 4 * ones.Length; i < one.Length; i++)
        {
            sum += (one[i] - other[i]) * (one[i] - other[i]);
        }

        return sum;
    }

    private double Correlation(int lag) =>
        1
        - (
            halves.Sum(half => SquaredDistance(half[lag..], half[..^lag]))
            / (halves.Length * (halves[0].Count - lag))
            / (2 * pooled));
}
