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
    private LaneBuffer<T> positions,
        failures,
        survivors,
        drawn,
        zeros,
        scratch;
    private int count,
        most;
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
            Reserve(most = experiment.Plan.MostFailures);
            (last, planned, MayBeCensored) = (experiment, 0, !experiment.Plan.IsComplete);
            invert = experiment.Distribution.Family.Inverse<T>(experiment.Distribution.Parameters);
        }

        if (experiment.Plan == Plan.None)
        {
            return;
        }

        count = LifeTest.DrawHazards(experiment, ref random, drawn.First(most), positions.First(most));

        // With no time limit, every test has the counts of the one before.
        if (experiment.Plan.HasTimeLimit || planned == 0)
        {
            (SureFailures, count) = LifeTest.Censor(experiment, this, planned, out failureCount);

            // The last of the sure rows may have got more survivors than the plan's own.
            planned = Math.Max(SureFailures - 1, 0);
        }

        invert!(Positions);
        if (SureFailures < count)
        {
            LifeTest.PlaceDeadlines(experiment, this);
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
