using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace StressStrength.Statistics.Jobs;

/// <summary>The two-sided test of a complete sample against a continuous distribution.</summary>
internal static class KolmogorovSmirnov
{
    /// <summary>For larger samples, the corrected limit is right to five decimals.</summary>
    private const int LargestExact = 5000;

    /// <summary>Past this n·d², crossing both edges of the band has a relative chance of e^−24.</summary>
    private const double FarTail = 4;

    public static KsTest Test(Sample sample, Distribution distribution)
    {
        double n = sample.Failures,
            below = 0,
            distance = 0;
        double[] logs = distribution.Logs(Term.Cdf, Array.ConvertAll(sample.Rows, row => row.Position));
        foreach (var (row, log) in sample.Rows.Zip(logs))
        {
            double cdf = Math.Exp(log);
            distance = Math.Max(distance, Math.Max(cdf - (below / n), ((below + row.Failures) / n) - cdf));
            below += row.Failures;
        }

        return new KsTest { Distance = distance, PValue = PValue(n, distance) };
    }

    public static double PValue(double n, double distance) =>
        Math.Clamp(
            n > LargestExact ? Limit(n, distance)
                : n * distance * distance > FarTail ? 2 * OneSided((int)n, distance)
                : 1 - StaysInBand((int)n, distance),
            0, 1);

    /// <summary>Kolmogorov's series, at Vrbik's (2018) corrected argument.</summary>
    private static double Limit(double n, double distance)
    {
        double x = Math.Sqrt(n) * distance;
        x += (1 / (6 * Math.Sqrt(n))) + ((x - 1) / (4 * n));
        return x < 0.1 ? 1 : 2 * Enumerable.Range(1, 100).Sum(k => (k % 2 == 1 ? 1 : -1) * Math.Exp(-2 * k * k * x * x));
    }

    /// <summary>Birnbaum and Tingey's (1951) sum.</summary>
    private static double OneSided(int n, double d) =>
        d * Enumerable.Range(0, n)
            .Select(j => (j, share: d + ((double)j / n)))
            .Where(term => term.share < 1)
            .Sum(term =>
                Math.Exp(
                    SpecialFunctions.BinomialLn(n, term.j)
                        + ((n - term.j) * Math.Log(1 - term.share))
                        + ((term.j - 1) * Math.Log(term.share))));

    /// <summary>
    /// The counts of uniform order statistics are a Poisson process, given that it ends at n. This carries the
    /// probabilities of each count from one corner of the band to the next, dropping those that leave it.
    /// </summary>
    private static double StaysInBand(int n, double d)
    {
        // At most one arrival is expected between corners, so more than this many never matter.
        const int MostArrivals = 24;
        double[] corners = [.. Enumerable.Range(0, n + 1)
            .SelectMany(i => new[] { i - (n * d), i + (n * d) })
            .Where(time => time > 0 && time < n)
            .Append(n)
            .Order()];
        double[] probabilities = new double[n + 1];
        probabilities[0] = 1;
        (double now, int least) = (0, 0);
        foreach (double corner in corners.Distinct())
        {
            Interruption.Point();
            double middle = (now + corner) / 2;
            int most = Math.Min(n, (int)Math.Floor(middle + (n * d)));
            least = Math.Max(least, (int)Math.Ceiling(middle - (n * d)));
            double[] arrivals = [.. Enumerable.Range(0, MostArrivals).Select(k => Poisson.PMF(corner - now, k))];
            for (int count = most; count >= least; count--)
            {
                double sum = 0;
                for (int k = 0; k < MostArrivals && count - k >= least; k++)
                {
                    sum += arrivals[k] * probabilities[count - k];
                }

                probabilities[count] = sum;
            }

            now = corner;
        }

        return probabilities[n] / Poisson.PMF(n, n);
    }
}
