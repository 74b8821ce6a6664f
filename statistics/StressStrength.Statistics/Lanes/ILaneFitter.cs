using StressStrength.Statistics.Families;

namespace StressStrength.Statistics.Lanes;

/// <summary>
/// Fits a pair of samples in each lane. It hides the family's type from code that knows only the width. Each fit
/// returns the mask of lanes that reached a peak; the rest are for the general fitter.
/// </summary>
internal interface ILaneFitter<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Sets the distributions that the samples will resemble, and that climbs start from.</summary>
    void StartFrom(Pair<Distribution> parent);

    /// <summary>
    /// Starts the next climbs where the last ended, and still takes the parent as a guide to their scale.
    /// </summary>
    void StartFromLast();

    T Fit(Pair<LaneSample<T>> samples, out T logit, out T logitError);

    /// <summary>Fits with logit R held, and gives the slope of the profile log-likelihood there.</summary>
    T FitHeld(Pair<LaneSample<T>> samples, double logit, out T slope);

    /// <summary>The last fit's log-likelihood.</summary>
    T Height(Pair<LaneSample<T>> samples);

    /// <summary>The last fit's parameters: the strength's, then the stress's.</summary>
    void GetParameters(Span<T> parameters);
}
