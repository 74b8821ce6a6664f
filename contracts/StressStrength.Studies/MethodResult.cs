namespace StressStrength.Studies;

/// <summary>One method's answer in an analysis. What the method does not give is left out.</summary>
public sealed record MethodResult
{
    /// <summary>The estimate of R.</summary>
    public double? Estimate { get; init; }

    /// <summary>Its standard error, or the posterior standard deviation.</summary>
    public double? StandardError { get; init; }

    /// <summary>The interval's lower end.</summary>
    public double? Lower { get; init; }

    /// <summary>The interval's upper end.</summary>
    public double? Upper { get; init; }

    /// <summary>The same figures for 1 − R, which keep their digits where R rounds to 1.</summary>
    public FailureProbability? FailureProbability { get; init; }

    /// <summary>
    /// The 1st to the 99th percentile of log(R / (1 − R)), over a bootstrap's resamples or under a posterior.
    /// </summary>
    public IReadOnlyList<double>? LogitPercentiles { get; init; }

    /// <summary>Resamples that had no estimate and were left out.</summary>
    public int? FailedResamples { get; init; }

    /// <summary>How many independent draws of R a sampler's draws are worth.</summary>
    public double? EffectiveSampleSize { get; init; }

    /// <summary>A sampler's largest split R-hat, over R and the parameters. Close to 1 once its chains agree.</summary>
    public double? RHat { get; init; }

    /// <summary>The lower end of <c>exact-region</c>'s interval for the location.</summary>
    public double? LocationLower { get; init; }

    /// <summary>Its upper end.</summary>
    public double? LocationUpper { get; init; }

    /// <summary>Why this method has no answer.</summary>
    public string? Error { get; init; }
}

/// <summary>An estimate of 1 − R, and its interval.</summary>
public sealed record FailureProbability
{
    /// <summary>The estimate.</summary>
    public double Estimate { get; init; }

    /// <summary>The interval's lower end.</summary>
    public double? Lower { get; init; }

    /// <summary>The interval's upper end.</summary>
    public double? Upper { get; init; }
}
