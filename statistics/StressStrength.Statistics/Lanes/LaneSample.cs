using StressStrength.Statistics.Sampling;

namespace StressStrength.Statistics.Lanes;

/// <summary>
/// One sample in each lane. A lane whose sample is shorter than the others repeats its last position with no
/// failures and no survivors, which adds exactly nothing to any sum.
/// </summary>
internal sealed class LaneSample<T>
    where T : unmanaged, ILanes<T>
{
    private T[] positions = [], failures = [], survivors = [];
    private int count;

    public Span<T> Positions => positions.AsSpan(0, count);

    public Span<T> Failures => failures.AsSpan(0, count);

    public Span<T> Survivors => survivors.AsSpan(0, count);

    /// <summary>Whether samples from this source can have survivors; never a matter of what these lanes drew.</summary>
    public bool MayBeCensored { get; private set; }

    /// <summary>Runs the experiment once in each lane, on the streams from <paramref name="first"/> on.</summary>
    public void Draw(Experiment experiment, StreamKey key, long first)
    {
        Reserve(experiment.Plan.MostFailures);
        MayBeCensored = !experiment.Plan.IsComplete;
        DrawHazards(experiment, key, first);
        experiment.Distribution.Family.Invert(Positions, experiment.Distribution.Parameters);
        if (experiment.Plan.HasTimeLimit)
        {
            PlaceDeadlines(experiment);
        }
    }

    /// <summary>Makes room for samples that <see cref="Load"/> will bring.</summary>
    public void Expect(int rows, bool mayBeCensored)
    {
        Reserve(rows);
        count = rows;
        MayBeCensored = mayBeCensored;
    }

    public void Load(int lane, ReadOnlySpan<Row> rows)
    {
        for (int i = 0; i < count; i++)
        {
            Lane.Of(ref positions[i])[lane] = rows[i].Position;
            Lane.Of(ref failures[i])[lane] = rows[i].Failures;
            Lane.Of(ref survivors[i])[lane] = rows[i].Survivors;
        }
    }

    public Sample Extract(int lane)
    {
        var rows = new List<Row>(count);
        for (int i = 0; i < count; i++)
        {
            var row = new Row(Lane.Of(ref positions[i])[lane], Lane.Of(ref failures[i])[lane], Lane.Of(ref survivors[i])[lane]);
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
        var random = new RandomStream<T>(key, first);
        T running = Lane.Mask<T>(true);
        T hazard = -double.Epsilon;
        int i = 0;
        for (int most = plan.MostFailures; i < most; i++)
        {
            double items = (double)plan.GroupSize * plan.AtRisk(i);
            T deadline = plan.Deadline(i, experiment.MinHazard, experiment.MaxHazard);
            T next = T.Fma(LaneMath.LogOfNormal(random.NextUniform()), -1 / items, hazard);
            T failed = running & (next <= deadline);
            positions[i] = next;
            failures[i] = failed & 1;
            survivors[i] = failed & plan.LeavingAt(i);
            if (T.Any(running ^ failed))
            {
                // A test that has already passed its deadline ended on its last failure.
                T late = hazard >= deadline;
                T left = (running ^ failed) & items;
                survivors[Math.Max(i - 1, 0)] += late & left;
                survivors[i] += ~late & left;
                if (!T.Any(failed))
                {
                    count = i + 1;
                    return;
                }
            }

            running = failed;
            hazard = next;
        }

        count = i;
        survivors[i - 1] += running & ((double)plan.GroupSize * plan.AtRisk(i));
    }

    [MethodImpl(AggressiveOptimization)]
    private void PlaceDeadlines(Experiment experiment)
    {
        T previous = 0;
        for (int i = 0; i < count; i++)
        {
            T deadline = experiment.Plan.Deadline(i, experiment.MinPosition, experiment.MaxPosition);
            previous = T.Select(failures[i] > 0, positions[i], T.Select(survivors[i] > 0, deadline, previous));
            positions[i] = previous;
        }
    }

    private void Reserve(int rows)
    {
        if (positions.Length < rows)
        {
            (positions, failures, survivors) = (new T[rows], new T[rows], new T[rows]);
        }
    }
}
