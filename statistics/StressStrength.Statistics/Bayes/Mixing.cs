using MathNet.Numerics.Statistics;

namespace StressStrength.Statistics.Bayes;

/// <summary>
/// How well several chains agree on one quantity, from each chain split in two (Gelman and others, 2013, §11.4-5).
/// </summary>
internal sealed class Mixing
{
    /// <summary>Correlation beyond this lag is not looked for; a chain that has any is far too slow already.</summary>
    private const int LongestLag = 2000;

    private readonly double[][] halves;
    private readonly double within,
        pooled;

    public Mixing(IReadOnlyList<double[]> chains)
    {
        int length = chains.Min(chain => chain.Length) / 2;
        halves = [.. chains.SelectMany(chain => new[] { chain[..length], chain[^length..] })];
        within = halves.Average(half => half.Variance());
        pooled = (within * (length - 1) / length) + halves.Select(half => half.Mean()).Variance();
    }

    /// <summary>1 for a quantity that never varies, and huge for chains that are stuck apart.</summary>
    public double RHat => pooled > 0 ? Math.Min(Math.Sqrt(pooled / within), 1e6) : 1;

    /// <summary>Sums the autocorrelations in pairs, for as long as a pair is positive.</summary>
    public double EffectiveSize()
    {
        double time = -1;
        for (int lag = 0; pooled > 0 && lag + 1 < Math.Min(halves[0].Length, LongestLag); lag += 2)
        {
            double pair = Correlation(lag) + Correlation(lag + 1);
            if (pair <= 0)
            {
                break;
            }

            time += 2 * pair;
        }

        return halves.Length * halves[0].Length / Math.Max(time, 1);
    }

    private double Correlation(int lag)
    {
        double sum = 0;
        foreach (double[] half in halves)
        {
            for (int i = lag; i < half.Length; i++)
            {
                sum += (half[i] - half[i - lag]) * (half[i] - half[i - lag]);
            }
        }

        return 1 - (sum / (halves.Length * (halves[0].Length - lag)) / (2 * pooled));
    }
}
