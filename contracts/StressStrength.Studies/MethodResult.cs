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

    /// <summary>Resamples that had no estimate and were left out.</summary>
    public int? FailedResamples { get; init; }

    /// <summary>Why this method has no answer.</summary>
    public string? Error { get; init; }
}
