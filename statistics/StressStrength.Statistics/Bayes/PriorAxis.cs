using StressStrength.Statistics.Families;
using StressStrength.Statistics.Numerics;
using StressStrength.Statistics.Sampling;

namespace StressStrength.Statistics.Bayes;

/// <summary>
/// Stretches the range that a prior and the data leave a parameter over the whole line: by a log if it has one end,
/// and by a logit if it has two.
/// </summary>
internal sealed class PriorAxis
{
    public PriorAxis(Priors priors, int place, Pair<Sample> samples)
    {
        Prior = priors.ByPlace[place];
        var free = priors.Model.Free[place];
        High =
            free.Parameter.Domain == Domain.Threshold
                ? Math.Min(Prior.High, free.Sides.Min(side => samples[side].FirstFailure))
                : Prior.High;
    }

    public Prior Prior { get; }

    public double Low => Prior.Low;

    public double High { get; }

    /// <summary>Whether the prior allows only thresholds that the data rule out.</summary>
    public bool IsEmpty => !(Low < High);

    public (double Value, double LogPrior, double LogJacobian) At(double z)
    {
        if (double.IsInfinity(Low))
        {
            return double.IsInfinity(High) ? (z, 0, 0) : (High - Math.Exp(z), 0, z);
        }

        if (double.IsInfinity(High))
        {
            return (Low + Math.Exp(z), Prior.LogDensity(Low + Math.Exp(z), z), z);
        }

        double width = High - Low,
            logShare = Math.Min(z, 0) - Math.Log(1 + Math.Exp(-Math.Abs(z)));
        double value = z < 0 ? Low + (width * Chance.OfLogit(z).Value) : High - (width * Chance.OfLogit(z).Complement);
        return (value, Prior.LogDensity(value, Math.Log(width) + logShare), Math.Log(width) + (2 * logShare) - z);
    }

    /// <summary>The coordinate of a value, or 0 for one that is not strictly inside the range.</summary>
    public double CoordinateOf(double value) =>
        !(value > Low && value < High) ? 0
        : double.IsInfinity(Low) ? (double.IsInfinity(High) ? value : Math.Log(High - value))
        : double.IsInfinity(High) ? Math.Log(value - Low)
        : Math.Log((value - Low) / (High - value));
}
