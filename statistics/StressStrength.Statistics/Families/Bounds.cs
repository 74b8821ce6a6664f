namespace StressStrength.Statistics.Families;

/// <summary>Something that holds at the low end of a range, at the high end, at both or at neither.</summary>
internal readonly record struct Ends(bool Low, bool High)
{
    public bool Any => Low || High;
}

/// <summary>
/// A range whose ends are formulas, or null where infinite, and a <em>coordinate</em> for it. An open end lies
/// infinitely far along the coordinate. A closed end is at 0, and a second one at 1.
/// </summary>
internal sealed record Bounds(Expr? Low, Expr? High, Ends Closed = default)
{
    /// <summary>The greatest coordinate where the least is 0; NaN where it takes every value.</summary>
    public double Most =>
        Closed is { Low: true, High: true } ? 1
        : Closed.Any ? double.PositiveInfinity
        : double.NaN;

    /// <summary>Whether the coordinate is a logarithm, as it is wherever a finite end is open.</summary>
    public bool IsLogarithmic => (Low is not null && !Closed.Low) || (High is not null && !Closed.High);

    /// <summary>It is exactly on a closed end at that end's coordinate.</summary>
    public Expr Value(Expr u) =>
        (Low, High, Closed) switch
        {
            (null, null, _) => u,
            ({ } low, null, _) => low + (Closed.Low ? u : Expr.Exp(u)),
            (null, { } high, _) => high - (Closed.High ? u : Expr.Exp(-u)),
            ({ } low, { } high, (true, true)) => (low * (1 - u)) + (high * u),
            ({ } low, { } high, (true, false)) => (low * Expr.Exp(-u)) + (high * (1 - Expr.Exp(-u))),
            ({ } low, { } high, (false, true)) => (high * Expr.Exp(-u)) + (low * (1 - Expr.Exp(-u))),
            ({ } low, { } high, _) => low + ((high - low) * Expr.Exp(-Expr.Log1pExp(-u))),
        };

    /// <summary>The inverse of <see cref="Value"/>.</summary>
    public Expr Coordinate(Expr value) =>
        (Low, High, Closed) switch
        {
            (null, null, _) => value,
            ({ } low, null, (true, _)) => value - low,
            (null, { } high, (_, true)) => high - value,
            ({ } low, { } high, (true, true)) => (value - low) / (high - low),
            ({ } low, { } high, (true, false)) => Expr.Log(high - low) - Expr.Log(high - value),
            ({ } low, { } high, (false, true)) => Expr.Log(high - low) - Expr.Log(value - low),
            _ => (Low is null ? 0 : Expr.Log(value - Low)) - (High is null ? 0 : Expr.Log(High - value)),
        };
}
