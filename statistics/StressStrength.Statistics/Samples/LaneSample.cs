namespace StressStrength.Statistics.Samples;

/// <summary>The columns of a <see cref="LaneSample{T}"/>'s table.</summary>
internal static class SampleColumn
{
    public const int Position = 0, Failures = 1, Survivors = 2, Hazard = 3, Count = 4;
}

/// <summary>
/// One sample in each lane. A lane whose sample is shorter than the others repeats its last position with no
/// failures and no survivors, which adds exactly nothing to any sum.
/// </summary>
internal sealed class LaneSample<T> where T : unmanaged, ILanes<T>
{
    private Experiment? experiment;
    private LaneInverse<T>? inverse;
    private T failureCount, items, firstFailure, last;

    /// <summary>The leading rows whose counts are still the plan's own, from the draw before.</summary>
    private int planned;

    public Table<T> Table { get; } = new(SampleColumn.Count);
    public Span<T> Positions => Table[SampleColumn.Position];
    public Span<T> Failures => Table[SampleColumn.Failures];
    public Span<T> Survivors => Table[SampleColumn.Survivors];

    /// <summary>In a drawn sample, each row's cumulative hazard under the distribution drawn from.</summary>
    public Span<T> Hazards => Table[SampleColumn.Hazard];
    public ref readonly T FailureCount => ref failureCount;

    /// <summary>Failures and survivors together.</summary>
    public ref readonly T Items => ref items;

    /// <summary>The positions of the first failure, in the lanes that have one, and of the last item.</summary>
    public ref readonly T FirstFailure => ref firstFailure;

    /// <inheritdoc cref="FirstFailure"/>
    public ref readonly T Last => ref last;

    /// <summary>How many leading rows of a drawn sample are one failure in every lane.</summary>
    public int SureFailures { get; private set; }

    /// <summary>Sets what the coming draws are of.</summary>
    public void DrawFrom(Experiment next)
    {
        (experiment, planned) = (next, 0);
        Lane.Of(ref items).Fill((double)next.Plan.Units * next.Plan.GroupSize);
        inverse =
            inverse?.Family == next.Distribution.Family ? inverse : new(next.Distribution.Family, next.Axis, Table);
        Table.Resize(next.Plan.MostFailures);
        if (Table.Rows > 0)
        {
            inverse.Set(next.Distribution.Parameters);
        }
    }

    /// <summary>Runs the experiment once in each lane, each on its own stream.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Draw(ref RandomStream<T> random)
    {
        Plan plan = experiment!.Plan;
        Table.Resize(plan.MostFailures);
        if (Table.Rows == 0)
        {
            return;
        }

        Table.Rows = LifeTest.DrawHazards(experiment, ref random, Hazards);

        // With no time limit, every test has the counts of the one before.
        if (plan.HasTimeLimit || planned == 0)
        {
            (SureFailures, Table.Rows) = LifeTest.Censor(experiment, this, planned, out failureCount);

            // The last of the sure rows may have got more survivors than the plan's own.
            planned = Math.Max(SureFailures - 1, 0);
        }

        inverse!.Run();
        if (SureFailures < Table.Rows)
        {
            LifeTest.PlaceDeadlines(experiment, this);
        }

        ReadOnlySpan<T> positions = Positions;
        firstFailure = positions[0];
        last = positions[^1];
    }

    /// <summary>Puts a sample in one lane. Those in the others must have as many rows.</summary>
    public void Load(int lane, ReadOnlySpan<Row> rows)
    {
        Table.Resize(rows.Length);
        Span<T> positions = Positions, failures = Failures, survivors = Survivors;
        double failed = 0, all = 0, first = double.NaN, end = double.NaN;
        for (int i = 0; i < rows.Length; i++)
        {
            Row row = rows[i];
            (Lane.Of(ref positions[i])[lane], Lane.Of(ref failures[i])[lane], Lane.Of(ref survivors[i])[lane]) = row;
            first = failed == 0 ? row.Position : first;
            end = row.IsEmpty ? end : row.Position;
            failed += row.Failures;
            all += row.Failures + row.Survivors;
        }

        (Lane.Of(ref failureCount)[lane], Lane.Of(ref items)[lane]) = (failed, all);
        (Lane.Of(ref firstFailure)[lane], Lane.Of(ref last)[lane]) = (first, end);
        planned = 0;
    }

    public Sample Extract(int lane)
    {
        var rows = new Row[Table.Rows];
        int count = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            rows[count] = new Row(
                Lane.Get(Positions[i], lane), Lane.Get(Failures[i], lane), Lane.Get(Survivors[i], lane));
            count += rows[count].IsEmpty ? 0 : 1;
        }

        return new Sample(count == rows.Length ? rows : rows[..count]);
    }
}
