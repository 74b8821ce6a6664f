namespace StressStrength.Statistics.Samples;

/// <summary>The steps by which a <see cref="LaneSample{T}"/> follows a plan in every lane.</summary>
internal static class LifeTest
{
    /// <summary>Failures drawn between two looks at whether every lane's test has ended.</summary>
    private const int Stretch = 32;

    /// <summary>
    /// Each failure adds a standard exponential, divided by the items at risk, to the cumulative hazard. So the
    /// failures come in order, and the plan can be followed before any family is involved. Returns the rows drawn.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public static int DrawHazards<T>(Experiment experiment, ref RandomStream<T> random, Span<T> hazards)
        where T : unmanaged, ILanes<T>
    {
        Plan plan = experiment.Plan;
        ReadOnlySpan<Stage> stages = plan.Stages;
        int count = 0;
        do
        {
            int end =
                count < plan.Failures ? Math.Min(count + Stretch, plan.Failures) : Math.Min(count + 2, hazards.Length);
            Accumulate(ref random, hazards[..end], stages, count);
            count = end;
        } while (count < hazards.Length && T.Any(hazards[count - 1] <= experiment.LastHazard(count)));
        return count;
    }

    /// <summary>Draws the hazards from a row on. The generator runs while the log waits for its division.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void Accumulate<T>(ref RandomStream<T> random, Span<T> hazards, ReadOnlySpan<Stage> stages, int from)
        where T : unmanaged, ILanes<T>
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

    /// <summary>
    /// Marks which of the drawn hazards are failures that the test sees, and returns how many every lane sees and how
    /// many rows are left. The first <paramref name="planned"/> rows have the plan's counts already.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public static (int Sure, int Rows) Censor<T>(
        Experiment experiment, LaneSample<T> sample, int planned, out T failureCount)
        where T : unmanaged, ILanes<T>
    {
        Plan plan = experiment.Plan;
        ReadOnlySpan<Stage> stages = plan.Stages.AsSpan(0, sample.Hazards.Length);
        Span<T> hazards = sample.Hazards,
            failed = sample.Failures,
            survived = sample.Survivors;

        // Hazards and deadlines are ordered so that if any failure is seen in every lane, so are all before it.
        int sure = stages.Length;
        while (sure > 0 && T.Any(hazards[sure - 1] > experiment.LastHazard(sure - 1)))
        {
            sure--;
        }

        for (int row = Math.Min(planned, sure); row < sure; row++)
        {
            failed[row] = 1;
            survived[row] = stages[row].Leaving;
        }

        T running = Lane.Mask<T>(true),
            seenInAll = sure;
        int i = sure;
        for (; i < stages.Length && T.Any(running); i++)
        {
            T deadline = experiment.LastHazard(i);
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

        failureCount = seenInAll;
        survived[i - 1] += running & (stages[i - 1].Items - stages[i - 1].Leaving - 1);
        return (sure, i);
    }

    /// <summary>Gives each row that is not a failure the position of its deadline, or of the row before.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void PlaceDeadlines<T>(Experiment experiment, LaneSample<T> sample) where T : unmanaged, ILanes<T>
    {
        Span<T> position = sample.Positions,
            hazard = sample.Hazards,
            failed = sample.Failures,
            survived = sample.Survivors;
        for (int i = sample.SureFailures; i < position.Length; i++)
        {
            T seen = failed[i] > 0,
                stop = survived[i] > 0;
            T deadline = experiment.LastPosition(i);
            position[i] = T.Select(seen, position[i], T.Select(stop, deadline, position[Math.Max(i - 1, 0)]));
            hazard[i] = T.Select(seen, hazard[i], stop & experiment.LastHazard(i));
        }
    }
}
