namespace StressStrength.Statistics.Samples;

/// <summary>
/// The items that failed, and those last seen whole, at one position on a family's axis. The likelihood takes the two
/// as weights of log f and log S, and either may be negative.
/// </summary>
internal readonly record struct Row(double Position, double Failures, double Survivors)
{
    public double Items => Failures + Survivors;
    public bool IsEmpty => Failures == 0 && Survivors == 0;
}

/// <summary>Rows in increasing order. Whatever the plan was, this is all that an estimator needs.</summary>
internal sealed class Sample(Row[] rows)
{
    public Row[] Rows { get; } = rows;
    public double Failures { get; } = rows.Sum(row => row.Failures);
    public double Survivors { get; } = rows.Sum(row => row.Survivors);

    /// <summary>Whether this stands for a side whose distribution is known, and which needs no data.</summary>
    public bool IsEmpty => Rows.Length == 0;
    /// <summary>Whether it was drawn from another family, and has a value that is not on this one's axis.</summary>
    public bool IsOutsideSupport => Rows.Any(row => double.IsNaN(row.Position));

    public double FirstFailure => Rows.First(row => row.Failures > 0).Position;

    /// <summary>Whether anything lies beyond the first failure. If not, a spike there fits ever better.</summary>
    public bool HasSpread => IsEmpty || Rows[^1].Position > FirstFailure;

    /// <summary>For the failures and then the survivors, the positions that have any, and their weights.</summary>
    public double[][][] Tables => field ??= [TableOf(row => row.Failures), TableOf(row => row.Survivors)];

    private Moments Moments => field ??= Moments.Of(Rows, row => row.Position, _ => 1);

    /// <summary>Counts every row once, so that distant survivors widen it however few the failures are.</summary>
    public static Spread SpreadOf(params IReadOnlyList<Sample> samples)
    {
        var (rows, mean, _) = Moments.Of([.. samples], sample => sample.Moments.Mean, sample => sample.Rows.Length);
        double variance = samples.Sum(sample => sample.Moments.SquaresAbout(mean)) / rows;
        return new(samples.Min(sample => sample.FirstFailure), mean, variance > 0 ? Math.Sqrt(variance) : 1,
            samples.Max(sample => sample.Rows[^1].Position));
    }

    private double[][] TableOf(Func<Row, double> weight)
    {
        Row[] kept = Array.FindAll(Rows, row => weight(row) != 0);
        return [Array.ConvertAll(kept, row => row.Position), Array.ConvertAll(kept, row => weight(row))];
    }
}
