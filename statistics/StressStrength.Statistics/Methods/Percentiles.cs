namespace StressStrength.Statistics.Methods;

/// <summary>A distribution of the target in a form small enough for a result.</summary>
internal static class Percentiles
{
    /// <summary>Past the logit of the smallest double. It stands for 0 or 1, since JSON has no infinity.</summary>
    private const double Farthest = 750;

    /// <summary>Keeps R and 1 − R to a part in a million, however small either is.</summary>
    private const int Decimals = 6;

    /// <summary>
    /// The 1st to the 99th percentile of the logit; null if one is undefined, or the target is no probability.
    /// </summary>
    public static double[]? OfLink(Func<double, TargetValue> quantile, TargetRange range)
    {
        if (!range.HasHighEnd)
        {
            return null;
        }

        double[] links = [.. Enumerable.Range(1, 99)
            .Select(percent => quantile(percent / 100.0))
            .Select(range.LinkOf)
            .Select(link => Math.Round(Math.Clamp(link, -Farthest, Farthest), Decimals))];
        return links.Any(double.IsNaN) ? null : links;
    }
}
