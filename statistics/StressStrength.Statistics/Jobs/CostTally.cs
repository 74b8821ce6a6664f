namespace StressStrength.Statistics.Jobs;

/// <summary>The sums of one side's failures and duration over replications, and their means.</summary>
internal sealed class CostTally
{
    public const int Width = 4;

    private readonly double[][] terms =
        [.. Enumerable.Range(0, Width).Select(_ => new double[ReplicationRun.Capacity])];

    /// <summary>Each replication's, in a run.</summary>
    public double[] Failures => terms[0];

    /// <summary>Likewise, the position at which its test ended.</summary>
    public double[] Ends => terms[2];

    public static TestCost Summarise(double[] sums, long replications, Units units, bool takesTime)
    {
        Measure duration = MethodTally.Mean(replications, sums[2], sums[3]);
        return new()
        {
            Failures = MethodTally.Mean(replications, sums[0], sums[1]),
            Duration = !takesTime ? null
                : double.IsFinite(units.Size * (sums[2] + Math.Sqrt(sums[3])))
                    ? duration
                        with
                    { Value = units.Origin + (units.Size * duration.Value), Mcse = units.Size * duration.Mcse }
                : new Measure { Reason = "some tests end outside the fitted family's values or double precision" },
        };
    }

    /// <summary>Writes the run's sums into its row.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Total(int count, Support axis, Span<double> row)
    {
        Span<Narrow> failures = Lane.Over<Narrow>(terms[0]), squaredFailures = Lane.Over<Narrow>(terms[1]),
            ends = Lane.Over<Narrow>(terms[2]), squaredEnds = Lane.Over<Narrow>(terms[3]);
        for (int i = 0; i * Narrow.Count < count; i++)
        {
            ends[i] = axis.FromAxis(ends[i]);
            (squaredFailures[i], squaredEnds[i]) = (failures[i] * failures[i], ends[i] * ends[i]);
        }

        for (int sum = 0; sum < Width; sum++)
        {
            row[sum] = TreeSum.Subtree(terms[sum], count);
        }
    }
}
