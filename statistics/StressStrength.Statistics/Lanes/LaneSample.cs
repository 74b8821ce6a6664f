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
        scratch;
    private int count;

    public Span<T> Positions => positions.First(count);

    public Span<T> Failures => failures.First(count);

    public Span<T> Survivors => survivors.First(count);

    /// <summary>Each row's cumulative hazard under the distribution drawn from, if <see cref="WasDrawn"/>.</summary>
    public Span<T> Hazards => drawn.First(count);

    public bool WasDrawn { get; private set; }

    /// <summary>Whether samples from this source can have survivors; never a matter of what these lanes drew.</summary>
    public bool MayBeCensored { get; private set; }

    /// <summary>One of three columns that a fitter may use as it likes.</summary>
    [MethodImpl(AggressiveInlining)]
    public Span<T> Scratch(int column) => scratch.First(3 * count).Slice(column * count, count);

    /// <summary>Runs the experiment once in each lane, on the streams from <paramref name="first"/> on.</summary>
    public void Draw(Experiment experiment, StreamKey key, long first)
    {
        Reserve(experiment.Plan.MostFailures);
        (WasDrawn, MayBeCensored) = (true, !experiment.Plan.IsComplete);
        if (experiment.Plan == Plan.None)
        {
            return;
        }

        DrawHazards(experiment, key, first);
        int sure = Censor(experiment);
        Hazards.CopyTo(Positions);
        experiment.Distribution.Family.Invert(Positions, experiment.Distribution.Parameters);
        PlaceDeadlines(experiment, sure);
    }

    /// <summary>Makes room for samples that <see cref="Load"/> will bring.</summary>
    public void Expect(int rows, bool mayBeCensored)
    {
        Reserve(rows);
        count = rows;
        (WasDrawn, MayBeCensored) = (false, mayBeCensored);
    }

    public void Load(int lane, ReadOnlySpan<Row> rows)
    {
        for (int i = 0; i < count; i++)
        {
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
    private void DrawHazards(Experiment experiment, StreamKey key, long first)
    {
        Plan plan = experiment.Plan;
        ReadOnlySpan<Stage> stages = plan.Stages;
        Span<T> hazards = drawn.First(stages.Length);
        var random = new RandomStream<T>(key, first);
        T hazard = 0;
        count = 0;
        do
        {
            int end =
                count < plan.Failures ? Math.Min(count + Stretch, plan.Failures) : Math.Min(count + 2, hazards.Length);
            random.FillUniform(hazards[count..end]);
            hazard = Accumulate(hazards[count..end], stages[count..end], hazard);
            count = end;
        } while (
            count < hazards.Length && T.Any(hazard <= plan.Deadline(count, experiment.MinHazard, experiment.MaxHazard))
        );
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static T Accumulate(Span<T> uniforms, ReadOnlySpan<Stage> stages, in T start)
    {
        T hazard = start;
        for (int i = 0; i < uniforms.Length; i++)
        {
            uniforms[i] = hazard = T.Fma(LaneMath.LogOfNormal(uniforms[i]), -stages[i].MeanSpacing, hazard);
        }

        return hazard;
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
        int i = 0;

        // Hazards and deadlines are ordered so that if any failure is seen in every lane, so are all before it.
        int sure = count;
        while (
            sure > 0 && T.Any(hazards[sure - 1] > plan.Deadline(sure - 1, experiment.MinHazard, experiment.MaxHazard))
        )
        {
            sure--;
        }

        for (; i < sure; i++)
        {
            failed[i] = 1;
            survived[i] = stages[i].Leaving;
        }

        T running = Lane.Mask<T>(true);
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

            running = seen;
        }

        count = i;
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
        if (positions.Length < rows)
        {
            (positions, failures, survivors) = (new(rows), new(rows), new(rows));
            (drawn, scratch) = (new(rows), new(3 * rows));
        }
    }
}
