namespace StressStrength.Statistics.Families;

/// <summary>
/// The masks of the positions that lie below and above a support whose ends move with its parameters. An end is a
/// parameter that is said to be one, or else where the formula itself ends, as the generalised Pareto's does.
/// </summary>
internal readonly record struct MovingEnds(Expr Below, Expr Above)
{
    public bool Any => !Below.IsZero || !Above.IsZero;

    public static MovingEnds Of(Family family, Expr exposure, Expr position)
    {
        Expr below =
            family is { Threshold: { } low, IsDerivedInDistance: false } ? position < family.Variables[low] : 0,
            above = family.Ceiling is { } high ? position > family.Variables[high] : 0;
        foreach (Expr log in Expr.Nodes([exposure]).Where(CanEnd))
        {
            Expr outside = log.Left <= (log.Op == Op.Log1p ? -1 : 0),
                rises = new Differentiator(position).Of(log.Left) > 0;
            (below, above) = (below | (outside & rises), above | (outside & ~rises));
        }

        return new(below, above);
    }

    /// <summary>A tail, with its two values outside.</summary>
    public Expr Extend(Expr inside, double below, double above) =>
        Expr.Select(Below, below, Expr.Select(Above, above, inside));

    /// <summary>Whether it is the log of plain arithmetic in x that may change its sign.</summary>
    private static bool CanEnd(Expr node) =>
        node is { Op: Op.Log or Op.Log1p or Op.Log1mExp, ByRow: true, Left.IsPositive: false }
        && Expr.Nodes([node.Left]).TrueForAll(part =>
            !part.ByRow
            || part is { Op: Op.Column or Op.Add or Op.Subtract or Op.Multiply or Op.Divide or Op.Negate }
                or { Op: Op.Exp, Left.Op: Op.Column });
}
