namespace StressStrength.Statistics.Fitting;

/// <summary>
/// A target's link and its standard error in each lane, and the lanes in which it runs off at a limit.
/// </summary>
internal struct LaneEstimate<T>
    where T : unmanaged
{
    public T Link, Error, RunsOff;
}
