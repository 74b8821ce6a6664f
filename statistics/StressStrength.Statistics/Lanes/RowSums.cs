using StressStrength.Statistics.Families;

namespace StressStrength.Statistics.Lanes;

/// <summary>
/// A sample's sums of the exposure y, the log intensity g, and their derivatives in baseline parameters 1 and 2. Up to
/// a constant, the log-likelihood is Σ failures · g − Σ weight · y. The weight of a reversed family's survivors depends
/// on y, through log(1 − e^−y), and that adds the bends.
/// </summary>
/// <remarks>Each loop is a method that calls no other, or the JIT would keep its sums in memory.</remarks>
internal struct RowSums<T>
    where T : unmanaged, ILanes<T>
{
    public T Y,
        Bend,
        Bend1,
        Bend2;
    public Slopes<T> Slopes;

    [MethodImpl(AggressiveOptimization)]
    public void Compute<TBaseline>(LaneSample<T> sample, in T first, in T second, in T logMultiplier)
        where TBaseline : struct, IBaseline
    {
        var point = new Point<T>(first, second, logMultiplier);
        if (TBaseline.SumQuickly(sample, point, ref this))
        {
            if (sample.FirstSurvivors() is var from && from < sample.Positions.Length)
            {
                Unsafe.SkipInit(out RowSums<T> survivors);
                survivors.Sum<TBaseline>(sample, point, from, sample.None());
                Add(survivors);
            }

            return;
        }

        Sum<TBaseline>(sample, point, 0, sample.Failures);
        var common = TBaseline.Common(first);
        Slopes.G1 = T.Fma(sample.FailureCount, common.G1, Slopes.G1);
        Slopes.G11 = T.Fma(sample.FailureCount, common.G11, Slopes.G11);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    public void Add(in RowSums<T> other)
    {
        Span<T> sums = Lane.Fields<RowSums<T>, T>(ref this);
        ReadOnlySpan<T> terms = Lane.Fields<RowSums<T>, T>(ref Unsafe.AsRef(in other));
        for (int field = 0; field < sums.Length; field++)
        {
            sums[field] += terms[field];
        }
    }

    /// <summary>Over the rows from one on, with these failures.</summary>
    [MethodImpl(AggressiveInlining)]
    private void Sum<TBaseline>(LaneSample<T> sample, in Point<T> at, int from, ReadOnlySpan<T> failures)
        where TBaseline : struct, IBaseline
    {
        Prepare<TBaseline>(sample, at, from);
        if (TBaseline.Reversed && sample.MayBeCensored)
        {
            SurvivalOdds(sample, from);
        }

        AddRows<TBaseline>(sample, at, from, failures);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void Prepare<TBaseline>(LaneSample<T> sample, in Point<T> at, int from)
        where TBaseline : struct, IBaseline
    {
        ReadOnlySpan<T> positions = sample.Positions[from..];
        Span<T> exposures = sample.Scratch(0),
            spares = sample.Scratch(1);
        for (int i = 0; i < positions.Length; i++)
        {
            Prepared<T> prepared = TBaseline.Prepare(positions[i], at);
            exposures[i] = prepared.Exposure;
            if (TBaseline.HasSecond)
            {
                spares[i] = prepared.Spare;
            }
        }
    }

    /// <summary>F / S of a reversed family at each row that has survivors, and 0 at the others.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void SurvivalOdds(LaneSample<T> sample, int from)
    {
        ReadOnlySpan<T> exposures = sample.Scratch(0),
            survivors = sample.Survivors[from..];
        Span<T> odds = sample.Scratch(2)[..survivors.Length];
        for (int i = 0; i < odds.Length; i++)
        {
            odds[i] = T.Any(survivors[i])
                ? (survivors[i] > 0) & (QuickMath.Decay(-exposures[i], out T complement) / complement)
                : 0;
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void AddRows<TBaseline>(LaneSample<T> sample, in Point<T> at, int from, ReadOnlySpan<T> failures)
        where TBaseline : struct, IBaseline
    {
        // Columns cut to one length need no bounds checks.
        ReadOnlySpan<T> positions = sample.Positions[from..];
        int rows = positions.Length;
        ReadOnlySpan<T> failed = failures.Slice(from, rows),
            survived = sample.Survivors.Slice(from, rows),
            exposures = sample.Scratch(0)[..rows],
            spares = sample.Scratch(1)[..rows],
            odds = sample.Scratch(2)[..rows];
        bool curved = TBaseline.Reversed && sample.MayBeCensored;
        T y = 0,
            y1 = 0,
            y2 = 0,
            y11 = 0,
            y12 = 0,
            y22 = 0,
            g1 = 0,
            g2 = 0,
            g11 = 0,
            g12 = 0,
            g22 = 0;
        T bend = 0,
            bend1 = 0,
            bend2 = 0;
        for (int i = 0; i < rows; i++)
        {
            T count = failed[i],
                exposure = exposures[i],
                weight = TBaseline.Reversed ? count : count + survived[i];
            Slopes<T> row = TBaseline.Differentiate(
                positions[i],
                new() { Exposure = exposure, Spare = TBaseline.HasSecond ? spares[i] : 0 },
                at
            );
            if (TBaseline.Reversed && curved)
            {
                T pull = survived[i] * odds[i],
                    stiffness = T.Fma(pull, odds[i], pull);
                T own = stiffness * exposure,
                    first = stiffness * row.Y1;
                (weight, bend, bend1) = (weight - pull, T.Fma(own, exposure, bend), T.Fma(own, row.Y1, bend1));
                g11 = T.Fma(-first, row.Y1, g11);
                if (TBaseline.HasSecond)
                {
                    (bend2, g12) = (T.Fma(own, row.Y2, bend2), T.Fma(-first, row.Y2, g12));
                    g22 = T.Fma(-stiffness * row.Y2, row.Y2, g22);
                }
            }

            (y, y1, y11) = (T.Fma(weight, exposure, y), T.Fma(weight, row.Y1, y1), T.Fma(weight, row.Y11, y11));
            (g1, g11) = (T.Fma(count, row.G1, g1), T.Fma(count, row.G11, g11));
            if (TBaseline.HasSecond)
            {
                (y2, y12, y22) = (T.Fma(weight, row.Y2, y2), T.Fma(weight, row.Y12, y12), T.Fma(weight, row.Y22, y22));
                (g2, g12, g22) = (T.Fma(count, row.G2, g2), T.Fma(count, row.G12, g12), T.Fma(count, row.G22, g22));
            }
        }

        (Y, Slopes.Y1, Slopes.Y2, Slopes.Y11, Slopes.Y12, Slopes.Y22) = (y, y1, y2, y11, y12, y22);
        (Slopes.G1, Slopes.G2, Slopes.G11, Slopes.G12, Slopes.G22) = (g1, g2, g11, g12, g22);
        (Bend, Bend1, Bend2) = (bend, bend1, bend2);
    }
}
