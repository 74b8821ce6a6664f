using StressStrength.Statistics.Families;

namespace StressStrength.Statistics.Lanes;

/// <summary>One multiplier's share of a Newton step, with its logarithm z eliminated.</summary>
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

    /// <param name="sums">The sums over the rows that have this multiplier.</param>
    /// <param name="failures">Their failures.</param>
    /// <param name="curved">Whether they may hold a reversed family's survivors, and so have no closed form.</param>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public void Eliminate(in RowSums<T> sums, in T failures, bool curved)
    {
        ref readonly Slopes<T> s = ref sums.Slopes;
        T rescale = curved ? 1 : failures / sums.Y,
            y = curved ? sums.Y : failures;
        T cross1 = T.Fma(rescale, s.Y1, sums.Bend1),
            cross2 = T.Fma(rescale, s.Y2, sums.Bend2);
        T ownScore = failures - y,
            variance = 1 / (y + sums.Bend);
        T tilt1 = cross1 * variance,
            tilt2 = cross2 * variance;
        (Rescale, OwnVariance, OwnStep, Tilt1, Tilt2) = (rescale, variance, ownScore * variance, tilt1, tilt2);
        Score1 = s.G1 - (rescale * s.Y1) - (tilt1 * ownScore);
        Score2 = s.G2 - (rescale * s.Y2) - (tilt2 * ownScore);
        Information11 = (rescale * s.Y11) - s.G11 - (tilt1 * cross1);
        Information12 = (rescale * s.Y12) - s.G12 - (tilt1 * cross2);
        Information22 = (rescale * s.Y22) - s.G22 - (tilt2 * cross2);
    }
}
