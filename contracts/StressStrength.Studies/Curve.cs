namespace StressStrength.Studies;

/// <summary>What there is to draw of two distributions, in the user's unit.</summary>
/// <param name="Values">Where both densities were taken, in increasing order.</param>
/// <param name="LogScale">Whether they are densities of log x, for values that span too much for a linear axis.</param>
/// <param name="Ceiling">The height worth showing, which an unbounded density passes.</param>
/// <param name="Sides">The strength, then the stress.</param>
internal sealed record Curves(double[] Values, bool LogScale, double Ceiling, Curve[] Sides)
{
    /// <summary>What the values are, for an axis.</summary>
    public string Title { get; init; } = "value";

    /// <summary>That of the bands.</summary>
    public double Level { get; init; }
}

/// <summary>One side's density and, if it has a sample, its probability plot.</summary>
internal sealed record Curve(string Side, double[] Density, ProbabilityPaper? Paper)
{
    /// <summary>The value of a side that is fixed, and so has no density.</summary>
    public double? Fixed { get; init; }
}

/// <summary>A sample on paper ruled so that the fitted distribution is a straight line.</summary>
/// <param name="Points">Each failure, beside the fitted quantile at its plotting position.</param>
/// <param name="Rulings">The fitted quantiles at round probabilities, the most wanted first.</param>
/// <param name="LogScale">Whether the family is simplest in log x.</param>
/// <param name="Estimate">What gave the plotting positions.</param>
internal sealed record ProbabilityPaper(
    (double Observed, double Expected)[] Points,
    (double Probability, double Expected)[] Rulings,
    bool LogScale,
    string Estimate
)
{
    /// <summary>Values, each with the fitted quantiles at the two limits of the share that has failed by it.</summary>
    public (double Observed, double Lower, double Upper)[] Band { get; init; } = [];
}
