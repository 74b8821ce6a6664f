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

    /// <summary>
    /// How a bootstrap draws them: <c>parametric</c>, <c>conditional</c>, <c>failures</c> or <c>units</c>.
    /// </summary>
    public string? Resampling { get; init; }

    /// <summary>
    /// What <c>boot-p</c> resamples: <c>mle</c>, <c>mps</c>, <c>ls</c>, <c>wls</c>, <c>cvm</c> or <c>ad</c>.
    /// </summary>
    public string? Estimator { get; init; }

    /// <summary>Where <c>lindley</c> expands: at the posterior's <c>mode</c>, or at the <c>mle</c>.</summary>
    public string? Around { get; init; }

    /// <summary>The loss whose Bayes estimate is wanted, in place of <see cref="Summary"/>.</summary>
    public LossSpec? Loss { get; init; }

    /// <summary>
    /// A joint prior in place of <see cref="Priors"/>, as a formula in names such as <c>strength.shape</c>.
    /// </summary>
    public string? PriorDensity { get; init; }

    /// <summary>What <c>boot-t</c> studentises: R (<c>plain</c>) or its <c>logit</c>.</summary>
    public string? Scale { get; init; }

    /// <summary>Priors by parameter. <c>rate</c> is the multiplier, and <c>strength.rate</c> sets one side.</summary>
    public IReadOnlyDictionary<string, PriorSpec>? Priors { get; init; }

    /// <summary>The posterior's <c>mean</c>, <c>median</c> or <c>mode</c>, as the estimate.</summary>
    public string? Summary { get; init; }

    /// <summary>The <c>shortest</c> credible interval, or the <c>equal-tail</c> one.</summary>
    public string? Interval { get; init; }

    /// <summary>How many draws a sampler keeps, over all its chains.</summary>
    public int? Draws { get; init; }

    /// <summary>How many draws each chain discards first.</summary>
    public int? BurnIn { get; init; }
}

/// <summary>A loss function: one of the two kinds.</summary>
public sealed record LossSpec
{
    /// <summary>The c of the LINEX loss, whose estimate is −log E[exp(−cθ)] / c.</summary>
    public double? Linex { get; init; }

    /// <summary>The q of the general entropy loss, whose estimate is E[θ^−q]^(−1/q).</summary>
    public double? Entropy { get; init; }
}

/// <summary>A prior distribution: one of the two kinds.</summary>
public sealed record PriorSpec
{
    /// <summary>[shape, rate], for a density proportional to x^(shape − 1) · exp(−rate · x).</summary>
    public IReadOnlyList<double>? Gamma { get; init; }

    /// <summary>[low, high].</summary>
    public IReadOnlyList<double>? Uniform { get; init; }
}
