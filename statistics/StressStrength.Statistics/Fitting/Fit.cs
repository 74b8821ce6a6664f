namespace StressStrength.Statistics.Fitting;

/// <summary>The maximum-likelihood estimate of the link and its delta-method error, or why there is none.</summary>
internal readonly record struct Estimate(double Link, double LinkError, Reason Failure = Reason.None)
{
    public bool Exists => Failure == Reason.None;

    public static Estimate Missing(Reason reason) => new(double.NaN, double.NaN, reason);
}

/// <summary>A local maximum of the likelihood, in standard units.</summary>
internal sealed record Peak(Pair<Distribution> Distributions, double LogLikelihood);

/// <summary>A link, which is infinite if the profile never falls so far, and the best fit that has it.</summary>
internal sealed record ProfilePoint(double Link, Pair<Distribution> Distributions);

/// <summary>What the plain fitter found.</summary>
/// <param name="Estimate">The estimate at the highest peak.</param>
/// <param name="Peaks">The distinct peaks, highest first; none if there is no estimate.</param>
/// <param name="SideAtFault">The side that has no estimate, if one alone is to blame.</param>
internal sealed record Fit(Estimate Estimate, IReadOnlyList<Peak> Peaks, int? SideAtFault = null)
{
    public static Fit Refused(Reason reason, int? side) => new(Estimate.Missing(reason), [], side);
}
