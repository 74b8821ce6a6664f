namespace StressStrength.Studies;

/// <summary>An estimator or interval, with its options. Each method accepts only its own.</summary>
public sealed record MethodSpec
{
    /// <summary>Which method, such as <c>mle</c> or <c>boot-t</c>.</summary>
    public required string Method { get; init; }

    /// <summary>Its key in the result; the method if left out.</summary>
    public string? Name { get; init; }

    /// <summary>How many resamples a bootstrap takes.</summary>
    public int? Resamples { get; init; }

    /// <summary>How a bootstrap draws them: <c>parametric</c>, <c>failures</c> or <c>units</c>.</summary>
    public string? Resampling { get; init; }

    /// <summary>What <c>boot-t</c> studentises: R (<c>plain</c>) or its <c>logit</c>.</summary>
    public string? Scale { get; init; }
}
