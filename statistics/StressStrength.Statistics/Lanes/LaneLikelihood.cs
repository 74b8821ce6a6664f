using StressStrength.Statistics.Families;

namespace StressStrength.Statistics.Lanes;

/// <summary>A multiplier family's log-likelihood on lanes.</summary>
internal static class LaneLikelihood
{
    /// <summary>
    /// Each row's failures · log f + survivors · log S. A count of zero adds nothing, even to an infinite log.
    /// </summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public static void Rows<T, TBaseline>(
        ReadOnlySpan<T> positions,
        ReadOnlySpan<T> failures,
        ReadOnlySpan<T> survivors,
        in Point<T> point,
        Span<T> terms
    )
        where T : unmanaged, ILanes<T>
        where TBaseline : struct, IBaseline
    {
        for (int i = 0; i < positions.Length; i++)
        {
            var (exposure, logIntensity) = TBaseline.At(positions[i], point);
            terms[i] = (failures[i] > 0) & (failures[i] * (logIntensity - exposure));
            if (T.Any(survivors[i] > 0))
            {
                terms[i] +=
                    (survivors[i] > 0) & (survivors[i] * (TBaseline.Reversed ? T.Log1mExp(exposure) : -exposure));
            }
        }
    }
}
