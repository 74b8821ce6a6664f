namespace StressStrength.Statistics.Lanes;

/// <summary>
/// Where each lane stands: the baseline, both log multipliers, and once it has arrived, the variance of logit R. If
/// their difference is held, there is instead the likelihood's slope in the strength's.
/// </summary>
internal struct LaneSummit<T>
{
    public T First,
        Second,
        Strength,
        Stress,
        Variance,
        Slope,
        Arrived;
}

internal static class LaneSummit
{
    /// <summary>
    /// A Newton step this short is the last. It is taken too, so an estimate's error is about the square of this, and a
    /// variance's less than this.
    /// </summary>
    public const double Tolerance = 5e-5;
}
