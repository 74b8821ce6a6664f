namespace StressStrength.Statistics.Fitting;

/// <summary>
/// Maximum product of spacings (Cheng and Amin, 1983). It is the likelihood of other rows: each failure lies somewhere
/// after the one before, and one more unit survives the last. A tie stays an exact failure.
/// </summary>
internal sealed class Spacings() : Estimator("mps")
{
    public override string? Lack(Design design) =>
        design.Layouts.All(layout => layout.IsPlain) && design.Plans.All(plan => plan?.IsLifeTest != false)
            ? null
            : "needs exact failures and survivors, with no intervals, late entry, records or ranks";

    // Drawn values do not tie, and are seldom so close that a difference of two tails loses digits.
    public override Layout LayoutFor(Layout given) =>
        given.Failures == FailureCounts.Any
            ? new(FailureCounts.Any, SurvivorRows.Any) { Intervals = Intervals.Any }
            : new(FailureCounts.None, SurvivorRows.Any) { Intervals = Intervals.Wide };

    public override void Arrange<T>(PerSide<LaneSample<T>> given, PerSide<LaneSample<T>> arranged)
    {
        for (int side = 0; side < given.Count; side++)
        {
            arranged[side].CopyInOrder(given[side]);
            Space(arranged[side]);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Space<T>(LaneSample<T> sample)
        where T : unmanaged, ILanes<T>
    {
        Span<T> positions = sample.Positions, failures = sample.Failures, survivors = sample.Survivors,
            from = sample.Table[SampleColumn.From], between = sample.Table[SampleColumn.Between];
        T previous = double.NegativeInfinity, ignoresTies = Lane.Mask<T>(sample.Layout.Failures == FailureCounts.None);
        for (int i = 0; i < positions.Length; i++)
        {
            T spaced = (failures[i] > 0) & (ignoresTies | (positions[i] > previous));
            (from[i], between[i]) = (previous, spaced & 1);
            (previous, failures[i]) = (T.Select(spaced, positions[i], previous), failures[i] - between[i]);
        }

        for (int i = 0; i < positions.Length; i++)
        {
            survivors[i] += between[i] & (positions[i] >= previous);
        }

        sample.Describe();
    }
}
