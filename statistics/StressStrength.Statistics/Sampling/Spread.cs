using StressStrength.Statistics.Lanes;

namespace StressStrength.Statistics.Sampling;

/// <summary>Where some samples lie on their axis, roughly: enough to choose starting values and step lengths.</summary>
internal struct Spread<T>
    where T : unmanaged, ILanes<T>
{
    public T FirstFailure;
    public T Mean;
    public T Deviation;
}

internal static class Spread
{
    /// <summary>Counts every row once, so that distant survivors widen it however few the failures are.</summary>
    public static Spread<Scalar> Of(params Sample[] samples)
    {
        double[] positions = [.. samples.SelectMany(sample => sample.Rows).Select(row => row.Position)];
        double mean = positions.Average();
        double deviation = Math.Sqrt(positions.Average(position => (position - mean) * (position - mean)));
        return new()
        {
            FirstFailure = samples.Min(sample => sample.FirstFailure),
            Mean = mean,
            Deviation = deviation > 0 ? deviation : 1,
        };
    }
}
