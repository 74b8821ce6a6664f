namespace StressStrength.Statistics.Samples;

/// <summary>
/// Follows a <see cref="LifeTest"/> in every lane. Each failure adds a standard exponential, divided by the items at
/// risk, to the cumulative hazard. So the failures come in order, and the plan is followed before any family is
/// involved.
/// </summary>
internal sealed class LifeTestDrawer<T>(LifeTest plan, Experiment experiment, LaneSample<T> sample) : Drawer<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Failures drawn between two looks at whether every lane's test has ended.</summary>
    private const int Stretch = 32;

    private readonly Deadline min = experiment.Locate(plan.MinTime), max = experiment.Locate(plan.MaxTime);
    private readonly Stage[] stages = plan.Stages;
    private readonly bool hasTimeLimit = plan.HasTimeLimit;

    /// <summary>The leading rows whose counts are still the plan's own, from the draw before.</summary>
    private int planned;

    /// <summary>Draws the hazards from a row on. The generator runs while the log waits for its division.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public static void Accumulate(ref RandomStream<T> random, Span<T> hazards, ReadOnlySpan<Stage> stages, int from)
    {
        RandomStream<T> local = random;
        T hazard = from == 0 ? 0 : hazards[from - 1];
        for (int i = from; i < hazards.Length; i++)
        {
            hazard = T.Fma(QuickMath.LogOfNormal(local.Next()), -stages[i].MeanSpacing, hazard);
            hazards[i] = hazard;
        }

        random = local;
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Draw(ref RandomStream<T> random)
    {
        Table<T> table = sample.Table;
        table.Resize(stages.Length);
        table.Rows = DrawHazards(ref random, sample.Hazards);

        // With no time limit, every test has the counts of the one before.
        if (hasTimeLimit || planned == 0)
        {
            (sample.SureFailures, table.Rows) = Censor();

            // The last of the sure rows may have got more survivors than the plan's own.
            planned = Math.Max(sample.SureFailures - 1, 0);
        }

        sample.FindPositions();
        if (sample.SureFailures < table.Rows)
        {
            PlaceDeadlines();
        }

        ReadOnlySpan<T> positions = sample.Positions;
        sample.FirstFailure = positions[0];
        sample.Last = positions[^1];
        sample.Duration = positions[^1];
    }

    /// <summary>
    /// After this many failures, the cumulative hazard past which the test does not wait for another.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private double LastHazard(int failures) => plan.Deadline(failures, min.Hazard, max.Hazard);

    /// <summary>Returns the rows drawn.</summary>
    [MethodImpl(AggressiveOptimization)]
    private int DrawHazards(ref RandomStream<T> random, Span<T> hazards)
    {
        int count = 0;
        do
        {
            int end =
                count < plan.Failures ? Math.Min(count + Stretch, plan.Failures) : Math.Min(count + 2, hazards.Length);
            Accumulate(ref random, hazards[..end], stages, count);
            count = end;
        }
        while (count < hazards.Length && T.Any(hazards[count - 1] <= LastHazard(count)));
        return count;
    }

    /// <summary>
    /// Marks which of the drawn hazards are failures that the test sees, and returns how many every lane sees and how
    /// many rows are left.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private (int Sure, int Rows) Censor()
    {
        Span<T> hazards = sample.Hazards, failed = sample.Failures, survived = sample.Survivors;

        // Hazards and deadlines are ordered so that if any failure is seen in every lane, so are all before it.
        int sure = hazards.Length;
        while (sure > 0 && T.Any(hazards[sure - 1] > LastHazard(sure - 1)))
        {
            sure--;
        }

        for (int row = Math.Min(planned, sure); row < sure; row++)
        {
            failed[row] = 1;
            survived[row] = stages[row].Leaving;
        }

        T running = Lane.Mask<T>(true), seenInAll = sure;
        int i = sure;
        for (; i < hazards.Length && T.Any(running); i++)
        {
            T deadline = LastHazard(i);
            T seen = running & (hazards[i] <= deadline);
            T left = (running ^ seen) & stages[i].Items;
            failed[i] = seen & 1;
            survived[i] = (seen & stages[i].Leaving) + left;
            if (i > 0)
            {
                // A test that had already passed its deadline ended on its last failure.
                T moved = (hazards[i - 1] >= deadline) & left;
                survived[i - 1] += moved;
                survived[i] -= moved;
            }

            (running, seenInAll) = (seen, seenInAll + (seen & 1));
        }

        (sample.FailureCount, sample.Items) = (seenInAll, stages[0].Items);
        survived[i - 1] += running & (stages[i - 1].Items - stages[i - 1].Leaving - 1);
        return (sure, i);
    }

    /// <summary>Gives each row that is not a failure the position of its deadline, or of the row before.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void PlaceDeadlines()
    {
        Span<T> position = sample.Positions, hazard = sample.Hazards, failed = sample.Failures,
            survived = sample.Survivors;
        for (int i = sample.SureFailures; i < position.Length; i++)
        {
            T seen = failed[i] > 0, stop = survived[i] > 0;
            T deadline = plan.Deadline(i, min.Position, max.Position);
            position[i] = T.Select(seen, position[i], T.Select(stop, deadline, position[Math.Max(i - 1, 0)]));
            hazard[i] = T.Select(seen, hazard[i], stop & LastHazard(i));
        }
    }
}
