namespace StressStrength.Statistics.Sampling;

/// <summary>The items that failed, and those last seen whole, at one position on a family's axis.</summary>
internal readonly record struct Row(double Position, double Failures, double Survivors);

/// <summary>Rows in increasing order. Whatever the plan was, this is all that an estimator needs.</summary>
internal sealed class Sample(Row[] rows)
{
    public Row[] Rows { get; } = rows;

    public double Failures { get; } = rows.Sum(row => row.Failures);

    public double Survivors { get; } = rows.Sum(row => row.Survivors);

    /// <summary>Whether this stands for a side whose distribution is known, and which needs no data.</summary>
    public bool IsEmpty => Rows.Length == 0;

    public double FirstFailure => Rows.First(row => row.Failures > 0).Position;

    /// <summary>Whether anything lies beyond the first failure. If not, a spike there fits ever better.</summary>
    public bool HasSpread => IsEmpty || Rows[^1].Position > FirstFailure;
}
