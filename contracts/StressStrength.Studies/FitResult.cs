using System.Text.Json.Serialization;
using StressStrength.Studies.Json;

namespace StressStrength.Studies;

/// <summary>The maximum-likelihood fit to both samples.</summary>
public sealed record FitResult
{
    /// <summary>The sum of each row's log density or log probability, with no constants.</summary>
    [JsonConverter(typeof(MissingNumberConverter))]
    public double LogLikelihood { get; init; }

    /// <summary>Akaike's criterion; lower is better.</summary>
    [JsonConverter(typeof(MissingNumberConverter))]
    public double Aic { get; init; }

    /// <summary>Why there is no fit. Its figures are then NaN, which is null in JSON.</summary>
    public string? Reason { get; init; }

    /// <summary>The likelihood-ratio test of the shared parameters against separate fits, if any are shared.</summary>
    public SharedTest? SharedTest { get; init; }

    /// <summary>The pairs of families among which the study chose, best first.</summary>
    public IReadOnlyList<Candidate>? Candidates { get; init; }

    /// <summary>Why any of the study's candidates could not be fitted.</summary>
    public IReadOnlyList<string>? Unfitted { get; init; }

    /// <summary>The fit to the strength sample.</summary>
    public required SideFit Strength { get; init; }

    /// <summary>The fit to the stress sample.</summary>
    public required SideFit Stress { get; init; }

    /// <summary>The fit to each further sample, by name.</summary>
    public IReadOnlyDictionary<string, SideFit>? Samples { get; init; }

    /// <summary>The dependence of strength and stress, if they are paired.</summary>
    public PairsFit? Pairs { get; init; }
}

/// <summary>A fitted copula. Its figures are null where there is no fit.</summary>
public sealed record PairsFit
{
    /// <summary>Its parameter.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public double? Theta { get; init; }

    /// <summary>That of <see cref="Theta"/>; null too if it is on its boundary.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public double? StandardError { get; init; }

    /// <summary>Kendall's rank correlation under the fit.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public double? Tau { get; init; }
}

/// <summary>One sample and its fitted distribution.</summary>
public sealed record SideFit
{
    /// <summary>The family fitted.</summary>
    public required string Family { get; init; }

    /// <summary>Items known to have failed, at a value or within bounds.</summary>
    public long Failures { get; init; }

    /// <summary>Items withdrawn, or still whole at the end.</summary>
    public long Survivors { get; init; }

    /// <summary>Values in the data that lie past the plan's stop, and so count among the survivors.</summary>
    public long PastStop { get; init; }

    /// <summary>The estimates, by name; NaN, which is null in JSON, for one that has no value.</summary>
    [JsonConverter(typeof(MissingNumbersConverter))]
    public required IReadOnlyDictionary<string, double> Parameters { get; init; }

    /// <summary>Those of the parameters that were estimated; null for one on its boundary or with no value.</summary>
    public IReadOnlyDictionary<string, double?>? StandardErrors { get; init; }

    /// <summary>Why a parameter has no value.</summary>
    public string? Reason { get; init; }

    /// <summary>The value of a fixed load or strength, whose family is <c>fixed</c>.</summary>
    public double? Value { get; init; }

    /// <summary>Parameters estimated at the edge of their range, and held there for standard errors.</summary>
    public IReadOnlyList<string>? OnBoundary { get; init; }

    /// <summary>The Kolmogorov-Smirnov test, for a complete sample.</summary>
    public KsTest? Ks { get; init; }

    /// <summary>A test of fit that allows for censoring and for estimation, if the sample can be drawn again.</summary>
    public FitTest? GoodnessOfFit { get; init; }
}

/// <summary>One pair of families, and its maximum-likelihood answer.</summary>
public sealed record Candidate
{
    /// <summary>The strength's family.</summary>
    public required string Strength { get; init; }

    /// <summary>The stress's family.</summary>
    public required string Stress { get; init; }

    /// <summary>Akaike's criterion; lower is better.</summary>
    public double Aic { get; init; }

    /// <summary>The estimate of R.</summary>
    public double Estimate { get; init; }

    /// <summary>That of 1 − R.</summary>
    public double FailureProbability { get; init; }
}

/// <summary>How far a sample's probability plot is from its line, beside those of samples drawn from the fit.</summary>
public sealed record FitTest
{
    /// <summary>The root mean square gap between the two cdfs, on the scale (2 / π) arcsin √F.</summary>
    public double Distance { get; init; }

    /// <summary>
    /// The share of the resamples, and the sample itself, that are at least as far from their own fits.
    /// </summary>
    public double PValue { get; init; }

    /// <summary>Those that had a fit.</summary>
    public int Resamples { get; init; }
}

/// <summary>The largest gap between a sample's cdf and the fitted one.</summary>
public sealed record KsTest
{
    /// <summary>That gap.</summary>
    public double Distance { get; init; }

    /// <summary>The p-value were the distribution known. It ignores the estimation, and so is too high.</summary>
    public double PValue { get; init; }
}

/// <summary>Whether the data allow the parameters that the model shares to be equal.</summary>
public sealed record SharedTest
{
    /// <summary>Twice the log-likelihood that separate fits gain.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public double? Statistic { get; init; }

    /// <summary>The number of shared parameters.</summary>
    public int DegreesOfFreedom { get; init; }

    /// <summary>From the chi-squared distribution.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public double? PValue { get; init; }

    /// <summary>Why those are null.</summary>
    public string? Reason { get; init; }
}
