namespace StressStrength.Statistics.Jobs;

/// <summary>
/// What a sample alone says of the share that has failed by each position, whatever its kind of rows.
/// </summary>
internal static class PlottingPositions
{
    /// <summary>Points closer than this in the logit of their share would overprint.</summary>
    private const double LeastGap = 0.03;

    /// <summary>
    /// The points, and the name of the estimate that gave them.
    /// </summary>
    /// <param name="sample">One with a failure.</param>
    /// <param name="fitted">
    /// Supplies the share that failed before the first entry, of which the sample knows nothing.
    /// </param>
    public static (string Estimate, (double Position, double Share)[] Points) Of(Sample sample, Distribution fitted)
    {
        var (estimate, points) =
            sample.Rows.Any(row => row.Survivors < 0 || row.Below < 0) ? ("their mean spacing", OfRecords(sample))
            : sample.Rows.Any(row => row.Between > 0 || row.Below > 0) ? ("Turnbull's estimate", Turnbull.Of(sample))
            : ("Kaplan-Meier", KaplanMeier(sample));
        double entry = sample.Rows.Min(row => row.Entry),
            early = double.IsFinite(entry) ? Math.Exp(fitted.LogCdf(entry)) : 0;
        return (estimate + (early > 0 ? ", from the fit's share at the first entry" : ""),
            [.. points.Select(point => (point.Position, early + ((1 - early) * point.Share)))]);
    }

    /// <summary>The middle of each step, which is (i − ½) / n for a complete sample.</summary>
    private static IEnumerable<(double Position, double Share)> KaplanMeier(Sample sample)
    {
        double survival = 1;
        foreach (var (row, atRisk) in sample.RiskSets().Where(each => each.Row.Failures > 0))
        {
            double step = survival * row.Failures / atRisk;
            yield return (row.Position, 1 - survival + (step / 2));
            survival -= step;
        }
    }

    /// <summary>Nelson and Aalen's estimate, which puts the i-th k-record at an exposure of i / k.</summary>
    private static IEnumerable<(double Position, double Share)> OfRecords(Sample sample)
    {
        bool lower = sample.Rows.Any(row => row.Below < 0);
        double atRisk = sample.Rows.Sum(row => row.Items + row.Below), exposure = 0;
        List<(double Position, double Share)> points = [];
        foreach (Row row in lower ? Enumerable.Reverse(sample.Rows) : sample.Rows)
        {
            exposure += 1 / atRisk;
            atRisk -= row.Items + row.Below;
            points.Add((row.Position, lower ? Math.Exp(-exposure) : 1 - Math.Exp(-exposure)));
        }

        return points.OrderBy(point => point.Position);
    }

    /// <summary>Leaves out points in the body of a large sample, but not in its tails.</summary>
    public static IEnumerable<(double Position, double Share)> Thin((double Position, double Share)[] points)
    {
        double drawn = double.NegativeInfinity;
        foreach (var (i, point) in points.Index().Where(each => each.Item.Share is > 0 and < 1))
        {
            double logit = Math.Log(point.Share / (1 - point.Share));
            if (logit - drawn >= LeastGap || i == points.Length - 1)
            {
                drawn = logit;
                yield return point;
            }
        }
    }
}
