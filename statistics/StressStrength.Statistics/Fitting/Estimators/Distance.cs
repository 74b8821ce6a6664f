namespace StressStrength.Statistics.Fitting;

/// <summary>
/// The least distance of a complete sample's fitted cdf from its ranks. Each is scaled by a constant, the same for
/// every sample, so that it bends about as much as a log-likelihood does and the fitter's tolerances suit it.
/// </summary>
/// <param name="name">Its method.</param>
/// <param name="criterion">How it uses a row's marks.</param>
/// <param name="marks">Those of the i-th smallest of n, given the size of the largest sample.</param>
internal sealed class Distance(string name, Criterion criterion, Func<double, double, double, (double, double)> marks)
    : Estimator(name, criterion)
{
    public static IEnumerable<Distance> Each =>
        [
            new("ls", Criterion.SquaredGaps, (i, n, _) => (6, i / (n + 1))),
            new("wls", Criterion.SquaredGaps,
                (i, n, most) => ((n + 1) * (n + 1) * (n + 2) / (i * (n - i + 1)) / (most + 2), i / (n + 1))),
            new("cvm", Criterion.SquaredGaps, (i, n, _) => (6, (i - 0.5) / n)),
            new("ad", Criterion.WeightedLogs, (i, n, _) => (((2 * i) - 1) / n, ((2 * (n - i)) + 1) / n)),
        ];

    public override string? Lack(Design design) =>
        !design.Plans.All(plan => plan is { IsComplete: true }) ? "needs complete samples"
        : design.Plans.Any(plan => plan!.Size > Limits.DataRows)
            ? $"takes at most {Limits.DataRows:N0} values in a sample"
        : null;

    public override Layout LayoutFor(Layout given) => new(FailureCounts.One, SurvivorRows.None) { HasMarks = true };

    public override void Arrange<T>(PerSide<LaneSample<T>> given, PerSide<LaneSample<T>> arranged)
    {
        for (int side = 0; side < given.Count; side++)
        {
            int size = (int)Lane.Get(given[side].FailureCount, 0);
            if (arranged[side].Table.Rows != size)
            {
                Mark(arranged[side], size, given.Values.Max(sample => Lane.Get(sample.FailureCount, 0)));
            }

            if (given[side].Layout.Failures == FailureCounts.One)
            {
                arranged[side].CopyInOrder(given[side]);
            }
            else
            {
                Expand(given[side], arranged[side]);
            }

            arranged[side].Describe();
        }
    }

    /// <summary>Gives each of a row's failures a row of its own.</summary>
    private static void Expand<T>(LaneSample<T> given, LaneSample<T> arranged)
        where T : unmanaged, ILanes<T>
    {
        for (int lane = 0; lane < T.Count; lane++)
        {
            int next = 0;
            foreach (Row row in given.Extract(lane).Rows)
            {
                for (int copy = 0; copy < row.Failures; copy++)
                {
                    Lane.Of(ref arranged.Positions[next++])[lane] = row.Position;
                }
            }
        }
    }

    private void Mark<T>(LaneSample<T> sample, int size, double largest)
        where T : unmanaged, ILanes<T>
    {
        sample.Table.Resize(size);
        sample.Failures.Fill(1);
        for (int i = 0; i < size; i++)
        {
            (sample.Table[SampleColumn.FirstMark][i], sample.Table[SampleColumn.SecondMark][i]) =
                marks(i + 1, size, largest);
        }
    }
}
