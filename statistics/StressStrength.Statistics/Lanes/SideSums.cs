using StressStrength.Statistics.Families;

namespace StressStrength.Statistics.Lanes;

/// <summary>
/// One sample's share of a Newton step, with its log multiplier z eliminated. Up to a constant, the log-likelihood is
/// Σ failures · g − Σ weight · y. The weight of a reversed family's survivors depends on y, through log(1 − e^−y).
/// </summary>
internal struct SideSums<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The score and the information of the baseline parameters, with z following them.</summary>
    public T Score1,
        Score2,
        Information11,
        Information12,
        Information22;

    /// <summary>How far z falls for a unit rise of each baseline parameter.</summary>
    public T Tilt1,
        Tilt2;

    /// <summary>The variance of z, and its own Newton step, with the baseline held.</summary>
    public T OwnVariance,
        OwnStep;

    /// <summary>
    /// Where the best multiplier has a closed form, the sums are for it: this many times the one given.
    /// </summary>
    public T Rescale;

    [MethodImpl(AggressiveOptimization | NoInlining)]
    public void Compute<TBaseline>(LaneSample<T> sample, in T failures, in T first, in T second, in T logMultiplier)
        where TBaseline : struct, IBaseline
    {
        var point = new Point<T>(first, second, logMultiplier);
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
        ReadOnlySpan<T> positions = sample.Positions,
            failed = sample.Failures,
            survived = sample.Survivors;
        Span<T> exposures = sample.Scratch(0),
            spares = sample.Scratch(1),
            odds = sample.Scratch(2);
        for (int i = 0; i < positions.Length; i++)
        {
            Prepared<T> prepared = TBaseline.Prepare(positions[i], point);
            exposures[i] = prepared.Exposure;
            if (TBaseline.HasSecond)
            {
                spares[i] = prepared.Spare;
            }
        }

        if (curved)
        {
            SurvivalOdds(exposures, survived, odds);
        }

        for (int i = 0; i < positions.Length; i++)
        {
            T exposure = exposures[i];
            Slopes<T> row = TBaseline.Differentiate(
                positions[i],
                new() { Exposure = exposure, Spare = spares[i] },
                point
            );
            T count = failed[i];
            T weight = TBaseline.Reversed ? count : count + survived[i];
            if (TBaseline.Reversed && curved)
            {
                T pull = survived[i] * odds[i];
                T stiffness = T.Fma(pull, odds[i], pull);
                weight -= pull;
                bend = T.Fma(stiffness * exposure, exposure, bend);
                bend1 = T.Fma(stiffness * exposure, row.Y1, bend1);
                g11 = T.Fma(-stiffness * row.Y1, row.Y1, g11);
                if (TBaseline.HasSecond)
                {
                    bend2 = T.Fma(stiffness * exposure, row.Y2, bend2);
                    g12 = T.Fma(-stiffness * row.Y1, row.Y2, g12);
                    g22 = T.Fma(-stiffness * row.Y2, row.Y2, g22);
                }
            }

            y = T.Fma(weight, exposure, y);
            y1 = T.Fma(weight, row.Y1, y1);
            y11 = T.Fma(weight, row.Y11, y11);
            g1 = T.Fma(count, row.G1, g1);
            g11 = T.Fma(count, row.G11, g11);
            if (TBaseline.HasSecond)
            {
                y2 = T.Fma(weight, row.Y2, y2);
                y12 = T.Fma(weight, row.Y12, y12);
                y22 = T.Fma(weight, row.Y22, y22);
                g2 = T.Fma(count, row.G2, g2);
                g12 = T.Fma(count, row.G12, g12);
                g22 = T.Fma(count, row.G22, g22);
            }
        }

        var common = TBaseline.Common(first);
        g1 = T.Fma(failures, common.G1, g1);
        g11 = T.Fma(failures, common.G11, g11);
        T rescale = Rescale = curved ? 1 : failures / y;
        y = curved ? y : failures;
        T cross1 = T.Fma(rescale, y1, bend1),
            cross2 = T.Fma(rescale, y2, bend2),
            ownScore = failures - y;
        OwnVariance = 1 / (curved ? y + bend : failures);
        OwnStep = ownScore * OwnVariance;
        Tilt1 = cross1 * OwnVariance;
        Tilt2 = cross2 * OwnVariance;
        Score1 = g1 - (rescale * y1) - (Tilt1 * ownScore);
        Score2 = g2 - (rescale * y2) - (Tilt2 * ownScore);
        Information11 = (rescale * y11) - g11 - (Tilt1 * cross1);
        Information12 = (rescale * y12) - g12 - (Tilt1 * cross2);
        Information22 = (rescale * y22) - g22 - (Tilt2 * cross2);
    }

    /// <summary>F / S of a reversed family at each row that has survivors, and 0 at the others.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void SurvivalOdds(ReadOnlySpan<T> exposures, ReadOnlySpan<T> survivors, Span<T> odds)
    {
        for (int i = 0; i < odds.Length; i++)
        {
            T censored = survivors[i] > 0;
            odds[i] = T.Any(censored) ? censored & (LaneMath.Decay(exposures[i], out T complement) / complement) : 0;
        }
    }
}
