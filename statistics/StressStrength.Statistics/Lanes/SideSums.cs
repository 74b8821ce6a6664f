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
    public T Score1, Score2, Information11, Information12, Information22;

    /// <summary>How far z falls for a unit rise of each baseline parameter.</summary>
    public T Tilt1, Tilt2;

    /// <summary>The variance of z, and its own Newton step, with the baseline held.</summary>
    public T OwnVariance, OwnStep;

    /// <summary>Where the best z has a closed form, moves <paramref name="logMultiplier"/> there first.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public void Compute<TBaseline>(LaneSample<T> sample, in T failures, in T first, in T second, ref T logMultiplier)
        where TBaseline : struct, IBaseline
    {
        var point = new Point<T>(first, second, logMultiplier);
        bool curved = TBaseline.Reversed && sample.MayBeCensored;
        T y = 0, y1 = 0, y2 = 0, y11 = 0, y12 = 0, y22 = 0, g1 = 0, g2 = 0, g11 = 0, g12 = 0, g22 = 0;
        T bend = 0, bend1 = 0, bend2 = 0;
        ReadOnlySpan<T> positions = sample.Positions, failed = sample.Failures, survived = sample.Survivors;
        for (int i = 0; i < positions.Length; i++)
        {
            Slopes<T> row = TBaseline.Differentiate(positions[i], point);
            T count = failed[i];
            T weight = TBaseline.Reversed ? count : count + survived[i];
            if (TBaseline.Reversed && T.Any(survived[i] > 0))
            {
                T odds = (survived[i] > 0) & (LaneMath.Decay(row.Y, out T complement) / complement);
                T pull = survived[i] * odds;
                T stiffness = T.Fma(pull, odds, pull);
                weight -= pull;
                bend = T.Fma(stiffness * row.Y, row.Y, bend);
                bend1 = T.Fma(stiffness * row.Y, row.Y1, bend1);
                g11 = T.Fma(-stiffness * row.Y1, row.Y1, g11);
                if (TBaseline.HasSecond)
                {
                    bend2 = T.Fma(stiffness * row.Y, row.Y2, bend2);
                    g12 = T.Fma(-stiffness * row.Y1, row.Y2, g12);
                    g22 = T.Fma(-stiffness * row.Y2, row.Y2, g22);
                }
            }

            y = T.Fma(weight, row.Y, y);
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

        T rescale = 1;
        if (!curved)
        {
            rescale = failures / y;
            logMultiplier += T.Log(rescale);
            y = failures;
        }

        T cross1 = T.Fma(rescale, y1, bend1), cross2 = T.Fma(rescale, y2, bend2), ownScore = failures - y;
        OwnVariance = 1 / (y + bend);
        OwnStep = ownScore * OwnVariance;
        Tilt1 = cross1 * OwnVariance;
        Tilt2 = cross2 * OwnVariance;
        Score1 = g1 - (rescale * y1) - (Tilt1 * ownScore);
        Score2 = g2 - (rescale * y2) - (Tilt2 * ownScore);
        Information11 = (rescale * y11) - g11 - (Tilt1 * cross1);
        Information12 = (rescale * y12) - g12 - (Tilt1 * cross2);
        Information22 = (rescale * y22) - g22 - (Tilt2 * cross2);
    }
}
