using StressStrength.Statistics.Families;
using StressStrength.Statistics.Sampling;

namespace StressStrength.Statistics.Lanes;

/// <summary>
/// One sample in each lane. A lane whose sample is shorter than the others repeats its last position with no
/// failures and no survivors, which adds exactly nothing to any sum.
/// </summary>
internal sealed class LaneSample<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Failures drawn between two looks at whether every lane's test has ended.</summary>
    private const int Stretch = 32;

    private LaneBuffer<T> positions,
        failures,
        survivors,
        drawn,
        zeros,
        scratch;
    private int count;
    private Experiment? last;
    private Inversion<T>? invert;
    private T failureCount;

    /// <summary>The leading rows whose counts are still the plan's own, from the draw before.</summary>
    private int planned;

    public Span<T> Positions => positions.First(count);

    public Span<T> Failures => failures.First(count);

    public Span<T> Survivors => survivors.First(count);

    /// <summary>Each row's cumulative hazard under the <see cref="Source"/>.</summary>
    public Span<T> Hazards => drawn.First(count);

    public ref readonly T FailureCount => ref failureCount;

    /// <summary>The distribution that the samples were drawn from; null if they were loaded.</summary>
    public Distribution? Source => last?.Distribution;

    /// <summary>How many leading rows of a drawn sample are one failure in every lane.</summary>
    public int SureFailures { get; private set; }

    /// <summary>Whether samples from this source can have survivors; never a matter of what these lanes drew.</summary>
    public bool MayBeCensored { get; private set; }

    /// <summary>One of three columns that a fitter may use as it likes.</summary>
    [MethodImpl(AggressiveInlining)]
    public Span<T> Scratch(int column) => scratch.First(3 * count).Slice(column * count, count);

    /// <summary>A column of zeros.</summary>
    [MethodImpl(AggressiveInlining)]
    public ReadOnlySpan<T> None() => zeros.First(count);

    /// <summary>The first row that has survivors in any lane; past the last if none has.</summary>
    [MethodImpl(AggressiveOptimization)]
    public int FirstSurvivors()
    {
        ReadOnlySpan<T> survived = Survivors;
        int row = MayBeCensored ? 0 : survived.Length;
        while (row < survived.Length && !T.Any(survived[row]))
        {
            row++;
        }

        return row;
    }

    /// <summary>Runs the experiment once in each lane, each on its own stream.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Draw(Experiment experiment, ref RandomStream<T> random)
    {
        if (experiment != last)
        {
            Reserve(experiment.Plan.MostFailures);
            (last, planned, MayBeCensored) = (experiment, 0, !experiment.Plan.IsComplete);
            invert = experiment.Distribution.Family.Inverse<T>(experiment.Distribution.Parameters);
        }

        if (experiment.Plan == Plan.None)
        {
            return;
        }

        DrawHazards(experiment, ref random);

        // With no time limit, every test has the counts of the one before.
        if (experiment.Plan.HasTimeLimit || planned == 0)
        {
            SureFailures = Censor(experiment);
        }

        invert!(Positions);
        if (SureFailures < count)
        {
            PlaceDeadlines(experiment, SureFailures);
        }
    }

    /// <summary>Makes room for samples that <see cref="Load"/> will bring.</summary>
    public void Expect(int rows, bool mayBeCensored)
    {
        Reserve(rows);
        count = rows;
        (last, MayBeCensored) = (null, mayBeCensored);
    }

    public void Load(int lane, ReadOnlySpan<Row> rows)
    {
        Lane.Of(ref failureCount)[lane] = 0;
        for (int i = 0; i < count; i++)
        {
            Lane.Of(ref failureCount)[lane] += rows[i].Failures;
            Lane.Of(ref Positions[i])[lane] = rows[i].Position;
            Lane.Of(ref Failures[i])[lane] = rows[i].Failures;
            Lane.Of(ref Survivors[i])[lane] = rows[i].Survivors;
        }
    }

    public Sample Extract(int lane)
    {
        var rows = new List<Row>(count);
        for (int i = 0; i < count; i++)
        {
            var row = new Row(
                Lane.Of(ref Positions[i])[lane],
                Lane.Of(ref Failures[i])[lane],
                Lane.Of(ref Survivors[i])[lane]
            );
            if (row.Failures + row.Survivors > 0)
            {
                rows.Add(row);
            }
        }

        return new Sample([.. rows]);
    }

    /// <summary>
    /// Each failure adds a standard exponential, divided by the items at risk, to the cumulative hazard. So the
    /// failures come in order, and the plan can be followed before any family is involved.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private void DrawHazards(Experiment experiment, ref RandomStream<T> random)
    {
        Plan plan = experiment.Plan;
        ReadOnlySpan<Stage> stages = plan.Stages;
        Span<T> hazards = drawn.First(stages.Length),
            copies = positions.First(stages.Length);
        count = 0;
        do
        {
            int end =
                count < plan.Failures ? Math.Min(count + Stretch, plan.Failures) : Math.Min(count + 2, hazards.Length);
            random.FillUniform(hazards[count..end]);
            Accumulate(hazards[..end], copies, stages, count);
            count = end;
        } while (
            count < hazards.Length
            && T.Any(hazards[count - 1] <= plan.Deadline(count, experiment.MinHazard, experiment.MaxHazard))
        );
    }

    /// <summary>
    /// Turns the uniforms from a row on into hazards, and copies those to where they will be inverted.
    /// </summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void Accumulate(Span<T> hazards, Span<T> copies, ReadOnlySpan<Stage> stages, int from)
    {
        T hazard = from == 0 ? 0 : hazards[from - 1];
        for (int i = from; i < hazards.Length; i++)
        {
            hazards[i] = copies[i] = hazard = T.Fma(LaneMath.QuickLog(hazards[i]), -stages[i].MeanSpacing, hazard);
        }
    }

    /// <summary>
    /// Marks which of the drawn hazards are failures that the test sees, and returns how many every lane sees.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private int Censor(Experiment experiment)
    {
        Plan plan = experiment.Plan;
        ReadOnlySpan<Stage> stages = plan.Stages.AsSpan(0, count);
        Span<T> hazards = Hazards,
            failed = Failures,
            survived = Survivors;

        // Hazards and deadlines are ordered so that if any failure is seen in every lane, so are all before it.
        int sure = count;
        while (
            sure > 0 && T.Any(hazards[sure - 1] > plan.Deadline(sure - 1, experiment.MinHazard, experiment.MaxHazard))
        )
        {
            sure--;
        }

        for (int row = Math.Min(planned, sure); row < sure; row++)
        {
            failed[row] = 1;
            survived[row] = stages[row].Leaving;
        }

        // The last of those rows may yet get more survivors.
        planned = Math.Max(sure - 1, 0);
        T running = Lane.Mask<T>(true),
            seenInAll = sure;
        int i = sure;
        for (; i < stages.Length && T.Any(running); i++)
        {
            T deadline = plan.Deadline(i, experiment.MinHazard, experiment.MaxHazard);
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

        (count, failureCount) = (i, seenInAll);
        survived[i - 1] += running & (stages[i - 1].Items - stages[i - 1].Leaving - 1);
        return sure;
    }

    /// <summary>Gives each row that is not a failure the position of its deadline, or of the row before.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void PlaceDeadlines(Experiment experiment, int sure)
    {
        Span<T> position = Positions,
            hazard = Hazards,
            failed = Failures,
            survived = Survivors;
        for (int i = sure; i < position.Length; i++)
        {
            T seen = failed[i] > 0,
                stop = survived[i] > 0;
            T deadline = experiment.Plan.Deadline(i, experiment.MinPosition, experiment.MaxPosition);
            position[i] = T.Select(seen, position[i], T.Select(stop, deadline, position[Math.Max(i - 1, 0)]));
            hazard[i] = T.Select(
                seen,
                hazard[i],
                stop & experiment.Plan.Deadline(i, experiment.MinHazard, experiment.MaxHazard)
            );
        }
    }

    private void Reserve(int rows)
    {
        positions.Reserve(rows);
        failures.Reserve(rows);
        survivors.Reserve(rows);
        drawn.Reserve(rows);
        zeros.Reserve(rows);
        scratch.Reserve(3 * rows);
    }
}
