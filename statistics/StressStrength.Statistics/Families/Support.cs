using StressStrength.Statistics.Numerics;

namespace StressStrength.Statistics.Families;

/// <summary>
/// Where a family's values lie, and the <em>axis</em> on which its formulas take them. A stretched axis fills the whole
/// line: it is the log of the distance from one finite end, or the logit between two. Otherwise it is x itself.
/// </summary>
internal readonly record struct Support(double Low, double High, bool Stretched)
{
    public static Support Line => new(double.NegativeInfinity, double.PositiveInfinity, Stretched: false);

    public static Support Positive => new(0, double.PositiveInfinity, Stretched: false);

    /// <summary>x &gt; 0, on the axis log x.</summary>
    public static Support Logarithmic => Positive with { Stretched = true };

    /// <summary>How far out positions go, for formulas that cannot be trusted at infinity.</summary>
    public double Farthest { get; init; } = double.PositiveInfinity;

    public bool Holds(double value) => value > Low && value < High;

    /// <summary>A value outside is taken to the nearer end.</summary>
    public double ToAxis(double value)
    {
        value = Math.Clamp(value, Low, High);
        double position = !Stretched
            ? value
            : (double.IsFinite(Low) ? Math.Log(value - Low) : 0) - (double.IsFinite(High) ? Math.Log(High - value) : 0);
        return Math.Clamp(position, -Farthest, Farthest);
    }

    /// <summary><see cref="ToAxis"/> in any kind of number, for a value inside.</summary>
    public T Position<T>(T value)
        where T : IReal<T> =>
        !Stretched
            ? value
            : (double.IsFinite(Low) ? T.Log(value - Low) : 0) - (double.IsFinite(High) ? T.Log(High - value) : 0);

    /// <summary><see cref="FromAxis"/> in any kind of number.</summary>
    public T Value<T>(T position)
        where T : IReal<T> =>
        !Stretched ? position
        : double.IsInfinity(High) ? Low + T.Exp(position)
        : double.IsInfinity(Low) ? High - T.Exp(-position)
        : Low + ((High - Low) * T.Exp(-T.Apply(Special.Log1pExp, -position)));

    /// <summary>The log of the value's derivative in the position.</summary>
    public T LogJacobian<T>(T position)
        where T : IReal<T> =>
        !Stretched ? 0
        : double.IsInfinity(High) ? position
        : double.IsInfinity(Low) ? -position
        : Math.Log(High - Low) - T.Apply(Special.Log1pExp, position) - T.Apply(Special.Log1pExp, -position);

    public double FromAxis(double position) =>
        !Stretched ? position
        : double.IsInfinity(High) ? Low + Math.Exp(position)
        : double.IsInfinity(Low) ? High - Math.Exp(-position)
        : position < 0 ? Low + ((High - Low) / (1 + Math.Exp(-position)))
        : High - ((High - Low) / (1 + Math.Exp(position)));

    /// <summary>A position on another axis. The clamp keeps squares finite.</summary>
    public double Carry(double position, Support to) =>
        Stretched && this with { Farthest = to.Farthest } == to
            ? Math.Clamp(position, -to.Farthest, to.Farthest)
            : to.ToAxis(Math.Clamp(FromAxis(position), -1e150, 1e150));

    public override string ToString() =>
        double.IsInfinity(High) && double.IsInfinity(Low) ? "that are finite"
        : double.IsInfinity(High) ? $"above {Low}"
        : double.IsInfinity(Low) ? $"below {High}"
        : $"between {Low} and {High}";
}
