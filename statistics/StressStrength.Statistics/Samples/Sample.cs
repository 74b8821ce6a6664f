namespace StressStrength.Statistics.Samples;

/// <summary>Rows in increasing order. Whatever the plan was, this is all that an estimator needs.</summary>
internal sealed class Sample
{
    public Sample(Row[] rows)
    {
        (Rows, IsPlain) = (rows, true);
        foreach (Row row in rows)
        {
            Failures += row.Failed;
            Survivors += row.Survivors;
            IsPlain &= row.IsPlain;
        }
    }

    public Row[] Rows { get; }

    /// <summary>Of either kind.</summary>
    public double Failures { get; }

    public double Survivors { get; }

    /// <summary>Whether it has nothing but exact failures and survivors.</summary>
    public bool IsPlain { get; }

    /// <summary>Whether every item is an exact failure.</summary>
    public bool IsComplete => IsPlain && Array.TrueForAll(Rows, row => row.Survivors == 0);

    /// <summary>Whether this stands for a side whose distribution is known, and which needs no data.</summary>
    public bool IsEmpty => Rows.Length == 0;

    /// <summary>Whether it was drawn from another family, and has a value that is not on this one's axis.</summary>
    public bool IsOutsideSupport => Rows.Any(row => double.IsNaN(row.Position));

    /// <summary>The least position by which an item is known to have failed; with no failure, the last.</summary>
    public double FirstFailure => Rows.FirstOrDefault(row => row.Failed > 0, Rows[^1]).Position;

    /// <summary>Whether anything lies beyond the first failure. If not, a spike there fits ever better.</summary>
    public bool HasSpread => IsEmpty || Rows[^1].Position > FirstFailure;

    /// <summary>
    /// The positions and weights of log f and of log S. Unless it is plain, then those of log F and of the intervals,
    /// which have their lower ends too.
    /// </summary>
    public double[][][] Tables => field ??= IsPlain
        ? [TableOf(row => row.Failures), TableOf(row => row.Survivors)]
        : [
            TableOf(row => row.Failures),
            [.. TableOf(row => row.Survivors).Zip(TableOf(row => -row.Entered, row => row.Entry), Join)],
            TableOf(row => row.Below),
            [.. TableOf(row => row.Between), TableOf(row => row.Between, row => row.From)[0]],
        ];

    /// <summary>
    /// In place of those, for an objective of marked rows: their columns, as a lane's table has them.
    /// </summary>
    public double[][][] MarkedTable =>
        field ??= [[.. Enumerable.Range(0, SampleColumn.MarkedCount).Select(MarkedColumn)]];

    private Moments Moments => field ??= Moments.Of(Rows, row => row.Position, _ => 1);

    /// <summary>Counts every row once, so that distant survivors widen it however few the failures are.</summary>
    public static Spread SpreadOf(params IReadOnlyList<Sample> samples)
    {
        var (rows, mean, _) = Moments.Of([.. samples], sample => sample.Moments.Mean, sample => sample.Rows.Length);
        double variance = samples.Sum(sample => sample.Moments.SquaresAbout(mean)) / rows;
        return new(samples.Min(sample => sample.FirstFailure), mean, variance > 0 ? Math.Sqrt(variance) : 1,
            samples.Max(sample => sample.Rows[^1].Position));
    }

    /// <summary>Each row with the items that are at risk just before it. At a tie, failures come first.</summary>
    public IEnumerable<(Row Row, double AtRisk)> RiskSets()
    {
        Row[] seen = Array.FindAll(Rows, row => row.Entry < row.Position);
        Queue<Row> late = new(seen.Where(row => row.Entered > 0).OrderBy(row => row.Entry));
        double atRisk = seen.Sum(row => row.Items - row.Entered);
        foreach (Row row in seen.OrderBy(row => row.Position).ThenBy(row => row.Failed == 0))
        {
            while (late.TryPeek(out Row next) && next.Entry < row.Position)
            {
                atRisk += late.Dequeue().Items;
            }

            yield return (row, atRisk);
            atRisk -= row.Items;
        }
    }

    private static double[] Join(double[] one, double[] other) => [.. one, .. other];

    private double[] MarkedColumn(int column) =>
        column switch
        {
            SampleColumn.Position => Array.ConvertAll(Rows, row => row.Position),
            SampleColumn.Failures => Array.ConvertAll(Rows, row => row.Failures),
            SampleColumn.FirstMark => Array.ConvertAll(Rows, row => row.Marks.First),
            SampleColumn.SecondMark => Array.ConvertAll(Rows, row => row.Marks.Second),
            _ => [],
        };

    private double[][] TableOf(Func<Row, double> weight, Func<Row, double>? position = null)
    {
        Row[] kept = Array.FindAll(Rows, row => weight(row) != 0);
        return [[.. kept.Select(position ?? (row => row.Position))], [.. kept.Select(weight)]];
    }
}
