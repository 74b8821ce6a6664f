namespace StressStrength.Statistics.Fitting;

/// <summary>An estimate of a target's link and its delta-method error, or why there is none.</summary>
/// <param name="Link">The target's.</param>
/// <param name="LinkError">Its standard error.</param>
/// <param name="Failure">Why there is no estimate.</param>
/// <param name="AtLimit">Whether the likelihood has no peak as high as a limit to which parameters run off.</param>
internal readonly record struct Estimate(
    double Link, double LinkError, Reason Failure = Reason.None, bool AtLimit = false)
{
    public bool Exists => Failure == Reason.None;

    public static Estimate Missing(Reason reason) => new(double.NaN, double.NaN, reason);
}

/// <summary>
/// Two fitted distributions, and two from which a climb on samples like theirs can start. Those differ at a limit,
/// where the likelihood is too level to show the way.
/// </summary>
internal sealed record Parent(PerSide<Distribution> Distributions, PerSide<Distribution> Start)
{
    public Parent(PerSide<Distribution> distributions)
        : this(distributions, distributions) { }
}

/// <summary>A local maximum of the likelihood, in standard units.</summary>
internal sealed record Peak(Parent Parent, double LogLikelihood)
{
    public PerSide<Distribution> Distributions => Parent.Distributions;
}

/// <summary>
/// A link and the best fit that has it. The link is infinite if the profile never falls so far, and NaN if the search
/// stopped short.
/// </summary>
internal sealed record ProfilePoint(double Link, Parent Parent);

/// <summary>
/// What a fit says of a free parameter beside its value. The error is NaN if it was held for the others'.
/// </summary>
internal readonly record struct ParameterFit(double Error, bool OnBoundary, bool RunsOff);

/// <summary>What the plain fitter found.</summary>
/// <param name="Estimate">The estimate at the highest peak, or at a limit that is higher.</param>
/// <param name="Peaks">That, and any lower peaks; none if there is no estimate.</param>
/// <param name="SideAtFault">The side that has no estimate, if one alone is to blame.</param>
internal sealed record Fit(Estimate Estimate, IReadOnlyList<Peak> Peaks, int? SideAtFault = null)
{
    /// <summary>Those of the targets after R, if there is an estimate of R.</summary>
    public Estimate[] Further { private get; init; } = [];

    /// <summary>For each free parameter, if there is an estimate.</summary>
    public ParameterFit[] Parameters { get; init; } = [];

    /// <summary>The delta-method standard error of any smooth function of the two distributions.</summary>
    public Func<Func<PerSide<Distribution>, double>, double> ErrorOf { get; init; } = _ => double.NaN;

    /// <summary>
    /// The free parameter that the samples cannot tell from the others, if that is why there is none.
    /// </summary>
    public int? Unidentified { get; init; }

    /// <summary>
    /// Whether there is none because the likelihood only grows as an end of the support nears the data.
    /// </summary>
    public bool GrowsAtEnd { get; init; }

    public Estimate EstimateOf(int target) => target > 0 && Estimate.Exists ? Further[target - 1] : Estimate;

    public static Fit Refused(Reason reason, int? side) => new(Estimate.Missing(reason), [], side);
}
