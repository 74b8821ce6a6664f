using MathNet.Numerics;

namespace StressStrength.Statistics.Methods;

/// <summary>
/// A loss whose Bayes estimate is a function of one posterior mean. That mean is of a positive <em>term</em>, taken
/// relative to its value at a centre so that it keeps its digits.
/// </summary>
internal abstract record Loss
{
    /// <summary>The log of the term.</summary>
    public abstract double LogTerm(TargetValue value, TargetValue centre);

    /// <summary>Its first two derivatives in the value.</summary>
    public abstract (double First, double Second) Slopes(TargetValue value);

    /// <summary>The estimate, given the log of the term's mean.</summary>
    public abstract TargetValue Estimate(double logMean, TargetValue centre);

    /// <summary>
    /// The estimate over weighted values, and each one's share of the mean. With no weights, all count alike.
    /// </summary>
    public (TargetValue Estimate, double[] Shares) Over(
        TargetValue[] values, TargetValue centre, double[]? weights = null)
    {
        double[] logs = Array.ConvertAll(values, value => LogTerm(value, centre));
        double top = logs.Max(), total = weights?.Sum() ?? values.Length;

        // Terms that are all close to 1 keep their digits only in what they differ from it by.
        double[] shares = [.. logs.Select((log, i) => (weights?[i] ?? 1) / total * Math.Exp(log - top))];
        double sum = shares.Sum(),
            logMean =
                top < 1e-3
                    ? SpecialFunctions.Log1p(
                        logs.Select((log, i) => (weights?[i] ?? 1) / total * SpecialFunctions.Expm1(log)).Sum())
                    : top + Math.Log(sum);
        return (Estimate(logMean, centre), Array.ConvertAll(shares, share => share / sum));
    }

    /// <summary>Lindley's approximation, from his approximate mean less the centre, and the variance.</summary>
    public TargetValue Approximate(TargetValue centre, double shift, double variance)
    {
        var (first, second) = Slopes(centre);
        return Estimate(SpecialFunctions.Log1p((first * shift) + (((first * first) + second) * variance / 2)), centre);
    }
}

/// <summary>Varian's: −log E[exp(−cθ)] / c.</summary>
internal sealed record LinexLoss(double C) : Loss
{
    public override double LogTerm(TargetValue value, TargetValue centre) => -C * (value - centre);

    public override (double First, double Second) Slopes(TargetValue value) => (-C, 0);

    public override TargetValue Estimate(double logMean, TargetValue centre) => centre - (logMean / C);
}

/// <summary>Calabria and Pulcini's general entropy: E[θ^−q]^(−1/q). A value that is not positive has no term.</summary>
internal sealed record EntropyLoss(double Q) : Loss
{
    public override double LogTerm(TargetValue value, TargetValue centre) =>
        !(centre.Value > 0) ? double.NaN
        : value.Value < centre.Value / 2 ? -Q * Math.Log(value.Value / centre.Value)
        : -Q * SpecialFunctions.Log1p((value - centre) / centre.Value);

    public override (double First, double Second) Slopes(TargetValue value) =>
        value.Value > 0 ? (-Q / value.Value, Q / (value.Value * value.Value)) : (double.NaN, double.NaN);

    public override TargetValue Estimate(double logMean, TargetValue centre) =>
        new(centre.Value * Math.Exp(-logMean / Q),
            centre.Complement - (centre.Value * SpecialFunctions.Expm1(-logMean / Q)));
}
