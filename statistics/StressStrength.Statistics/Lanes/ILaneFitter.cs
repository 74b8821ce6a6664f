using StressStrength.Statistics.Families;

namespace StressStrength.Statistics.Lanes;

/// <summary>
/// Fits a pair of samples in each lane. It hides the family's type from code that knows only the width.
/// </summary>
internal interface ILaneFitter<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Sets the distributions that the samples will resemble, and that climbs start from.</summary>
    void StartFrom(Pair<Distribution> parent);

    /// <summary>Returns the mask of lanes that reached a peak. The rest are for the general fitter.</summary>
    T Fit(Pair<LaneSample<T>> samples, out T logit, out T logitError);

    /// <summary>The last fit's parameters: the strength's, then the stress's.</summary>
    void GetParameters(Span<T> parameters);
}
