namespace StressStrength.Statistics.Fitting;

/// <summary>Where one plain climb began and ended.</summary>
internal sealed class Maximum(double[] start, Ascent<Scalar> ascent)
{
    /// <summary>With less than this left to gain, only rounding has kept a climb from settling.</summary>
    private const double Unsettled = 1e-5;

    public double[] Start => start;

    public Ascent<Scalar> Ascent => ascent;

    public double[] Point { get; } = Array.ConvertAll(ascent.Point, each => each.Value);

    public double Value { get; } = ascent.Value.Value;

    public bool AtLimit { get; } = Scalar.Any(ascent.AtLimit);

    /// <summary>Whether it is on a peak or at a limit.</summary>
    public bool HasArrived { get; } = Scalar.Any(ascent.OnPeak | ascent.AtLimit);

    /// <summary>Whether its value can be trusted, though its curvature may not be.</summary>
    public bool IsLevel { get; } = Scalar.Any(ascent.AtLimit) || ascent.Gain.Value < Unsettled;
}
