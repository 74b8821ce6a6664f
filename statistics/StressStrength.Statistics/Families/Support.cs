namespace StressStrength.Statistics.Families;

/// <summary>
/// Where a family's values lie, and the <em>axis</em> on which its formulas take them. A stretched axis fills the whole
/// line: it is the log of the distance from one finite end, or the logit between two. Otherwise it is x itself.
/// </summary>
internal readonly record struct Support(double Low, double High, bool Stretched)
{
    /// <summary>Positions stop where their exp would overflow, or, on the axis of x itself, their square.</summary>
    public const double FarthestStretched = 700, FarthestOnLine = 1e150;

    /// <summary>As close to a finite end as a formula is taken.</summary>
    public const double Nearest = 1e-300;

    public static Support Line => new(double.NegativeInfinity, double.PositiveInfinity, Stretched: false);
    public static Support Positive => new(0, double.PositiveInfinity, Stretched: false);

    /// <summary>x &gt; 0, on the axis log x.</summary>
    public static Support Logarithmic => Positive with { Stretched = true };

    /// <summary>The same for a formula that cannot be trusted at infinity.</summary>
    public Support WithinDoubles => this with { Farthest = Stretched ? FarthestStretched : FarthestOnLine };

    public Bounds Bounds => new(double.IsFinite(Low) ? (Expr)Low : null, double.IsFinite(High) ? (Expr)High : null);

    /// <summary>How far out positions go, for formulas that cannot be trusted at infinity.</summary>
    public double Farthest { get; init; } = double.PositiveInfinity;

    /// <summary>The lowest position that a draw can have.</summary>
    public double Lowest => Stretched || double.IsInfinity(Low) ? -Farthest : Low + Nearest;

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

    /// <summary><see cref="ToAxis"/> as a formula, for a value inside.</summary>
    public Expr Position(Expr value) => Stretched ? Bounds.Coordinate(value) : value;

    /// <summary><see cref="FromAxis(double)"/> as a formula.</summary>
    public Expr Value(Expr position) => Stretched ? Bounds.Value(position) : position;

    /// <summary>The log of the value's derivative in the position.</summary>
    public Expr LogJacobian(Expr position) =>
        !Stretched ? 0
        : double.IsInfinity(High) ? position
        : double.IsInfinity(Low) ? -position
        : Expr.Log(High - Low) - Expr.Log1pExp(position) - Expr.Log1pExp(-position);

    public double FromAxis(double position) =>
        !Stretched ? position
        : double.IsInfinity(High) ? Low + Math.Exp(position)
        : double.IsInfinity(Low) ? High - Math.Exp(-position)
        : position < 0 ? Low + ((High - Low) / (1 + Math.Exp(-position)))
        : High - ((High - Low) / (1 + Math.Exp(position)));

    /// <inheritdoc cref="FromAxis(double)"/>
    [MethodImpl(AggressiveInlining)]
    public Narrow FromAxis(in Narrow position) =>
        !Stretched ? position
        : double.IsInfinity(High) ? Low + Narrow.Exp(position)
        : double.IsInfinity(Low) ? High - Narrow.Exp(-position)
        : Low + ((High - Low) / (1 + Narrow.Exp(-position)));

    /// <summary>Whether a position means the same on both.</summary>
    public bool HasAxisOf(Support other) => this with { Farthest = other.Farthest } == other;

    /// <summary>A position on another axis.</summary>
    public double Carry(double position, Support to) =>
        Stretched && HasAxisOf(to)
            ? Math.Clamp(position, -to.Farthest, to.Farthest)
            : to.ToAxis(Math.Clamp(FromAxis(position), -FarthestOnLine, FarthestOnLine));

    public override string ToString() =>
        double.IsInfinity(High) && double.IsInfinity(Low) ? "that are finite"
        : double.IsInfinity(High) ? $"above {Low:G15}"
        : double.IsInfinity(Low) ? $"below {High:G15}"
        : $"between {Low:G15} and {High:G15}";
}
