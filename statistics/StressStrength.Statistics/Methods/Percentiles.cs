using StressStrength.Statistics.Numerics;

namespace StressStrength.Statistics.Methods;

/// <summary>A distribution of R in a form small enough for a result.</summary>
internal static class Percentiles
{
    /// <summary>
    /// Past the logit of the smallest double. It stands for an R of 0 or 1, since JSON has no infinity.
    /// </summary>
    private const double Farthest = 750;

    /// <summary>Keeps R and 1 − R to a part in a million, however small either is.</summary>
    private const int Decimals = 6;

    /// <summary>The 1st to the 99th percentile of logit R, or null if one is undefined.</summary>
    public static double[]? OfLogit(Func<double, Chance> quantile)
    {
        double[] logits =
        [
            .. Enumerable
                .Range(1, 99)
                .Select(percent => quantile(percent / 100.0))
                .Select(r => Math.Log(r.Value) - Math.Log(r.Complement))
                .Select(logit => Math.Round(Math.Clamp(logit, -Farthest, Farthest), Decimals)),
        ];
        return logits.Any(double.IsNaN) ? null : logits;
    }
}
