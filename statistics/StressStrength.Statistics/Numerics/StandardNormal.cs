using MathNet.Numerics;
using StressStrength.Statistics.Lanes;

namespace StressStrength.Statistics.Numerics;

/// <summary>Φ in logarithms, so that both tails keep their digits however far out they are.</summary>
internal static class StandardNormal
{
    public const double LogRootTwoPi = Constants.LogSqrt2Pi;

    /// <summary>Further out, erfc nears underflow, and Mills' ratio is exact to rounding with a few terms.</summary>
    private const double FarTail = -30;

    public static double LogCdf(double z)
    {
        if (z > 0)
        {
            // The second term restores what rounding the difference lost.
            double tail = SpecialFunctions.Erfc(z / Constants.Sqrt2) / 2;
            return Math.Log(1 - tail) + (1 - (1 - tail) - tail);
        }

        return z >= FarTail
            ? Math.Log(SpecialFunctions.Erfc(-z / Constants.Sqrt2) / 2)
            : (-z * z / 2) - LogRootTwoPi - Math.Log(FarSlope(z));
    }

    /// <summary>The z at which −log(1 − Φ) has this value, from 1e-307 to 700.</summary>
    public static double AtHazard(double hazard)
    {
        double survival = LaneMath.Decay<Scalar>(hazard, out var cdf).Value;
        return Constants.Sqrt2
            * (survival < 0.5 ? SpecialFunctions.ErfcInv(2 * survival) : -SpecialFunctions.ErfcInv(2 * cdf.Value));
    }

    /// <summary>φ / Φ by Laplace's continued fraction, |z| + 1 / (|z| + 2 / (|z| + …)).</summary>
    private static double FarSlope(double z)
    {
        double fraction = -z;
        for (int k = 8; k > 0; k--)
        {
            fraction = (k / fraction) - z;
        }

        return fraction;
    }
}
