namespace StressStrength.Statistics.Fitting;

/// <summary>
/// Climbs one objective in every lane: by Newton's steps alone, and with a line search where they fail.
/// </summary>
internal sealed class LaneClimb<T>(NewtonRoutines routines, LaneModel<T> state, bool held)
    where T : unmanaged, ILanes<T>
{
    /// <summary>The lanes that took the line search in the last climb.</summary>
    private T searched;

    public LaneNewton<T> Newton { get; } = new(routines, state.Workspace, state.Tables, held ? state.Target : null);

    public T AtLimit { get; private set; }

    private LaneAscent<T> Ascent => field ??= new(routines.Ascent, state, held);

    /// <inheritdoc cref="LaneNewton{T}.Maximise"/>
    /// <param name="lanes">The others are left as they are.</param>
    /// <param name="start">The point in the workspace.</param>
    /// <param name="further">More starts, each with a value for every free variable of the model.</param>
    [MethodImpl(AggressiveOptimization)]
    public T Maximise(T lanes, T[] start, params ReadOnlySpan<T[]> further)
    {
        T arrived = Newton.Maximise(lanes, further);
        (searched, AtLimit) = (lanes & ~arrived, 0);
        return T.Any(searched) ? arrived | Search(start, further) : arrived;
    }

    /// <summary>Goes on to the best point that has a link, and gives the slope of the profile there.</summary>
    /// <param name="lanes">The others are left as they are.</param>
    /// <param name="start">The point in the workspace.</param>
    /// <param name="link">Where to hold it.</param>
    /// <param name="error">Its standard error in the free fit.</param>
    /// <param name="slope">That of the profile log-likelihood there.</param>
    [MethodImpl(AggressiveOptimization)]
    public T Hold(T lanes, T[] start, T link, T error, out T slope)
    {
        T arrived = Newton.Maximise(lanes);
        (slope, AtLimit) = (state.Workspace[Newton.State.Slope], 0);
        if (T.Any(lanes & ~arrived))
        {
            searched = Ascent.Hold(lanes & ~arrived, start, link, error, out T tension);
            (slope, AtLimit, arrived) = (T.Select(searched, tension, slope), Ascent.AtLimit, arrived | searched);
        }

        return arrived;
    }

    /// <inheritdoc cref="LaneAscent{T}.Variance"/>
    [MethodImpl(AggressiveOptimization)]
    public T Variance(ref T drift)
    {
        T variance = Newton.Variance();
        if (T.Any(searched))
        {
            var (own, moving) = Ascent.Variance();
            (variance, drift) = (T.Select(searched, own, variance), T.Max(drift, AtLimit & moving));
        }

        return variance;
    }

    [MethodImpl(NoInlining)]
    private T Search(T[] start, ReadOnlySpan<T[]> further)
    {
        searched = Ascent.Maximise(searched, [.. Newton.OwnStarts(start).DefaultIfEmpty(start), .. further]);
        AtLimit = Ascent.AtLimit;
        return searched;
    }
}
