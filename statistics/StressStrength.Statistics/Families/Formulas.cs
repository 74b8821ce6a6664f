namespace StressStrength.Statistics.Families;

/// <summary>What a row can add to a log-likelihood: log f, log S or log F.</summary>
internal enum Term
{
    Density,
    Survival,
    Cdf,
}

/// <summary>The tail that a family was written in, as its <em>exposure</em>: −log S, or −log F if reversed.</summary>
internal sealed record Tail(Expr Exposure, bool Reversed)
{
    /// <summary>The other tail is the one that comes out as the log of 1 less something.</summary>
    public static Tail Of(Expr cdf)
    {
        Expr logCdf = cdf is { Op: Op.Subtract, Left.IsOne: true }
            ? Expr.Log1mExp(-Expr.Log(cdf.Right))
            : Expr.Log(cdf);
        return logCdf.Op == Op.Log1mExp ? new(logCdf.Left, Reversed: false) : new(-logCdf, Reversed: true);
    }
}

/// <summary>
/// A distribution's logs as formulas of a column of positions, and, if it has one, the position as a formula of a
/// column of cumulative hazards.
/// </summary>
internal sealed record Formulas(Expr LogDensity, Expr LogSurvival, Expr LogCdf, Expr? Inverse)
{
    public static Expr Hazard { get; } = Expr.Column(0, 0, positive: true);

    public Expr this[Term term] =>
        term switch
        {
            Term.Density => LogDensity,
            Term.Survival => LogSurvival,
            _ => LogCdf,
        };

    public static Formulas Derive(Family family, Tail tail, Expr? givenInverse)
    {
        var (exposure, reversed) = tail;
        Expr position = Expr.Nodes([exposure]).Find(node => node.Op == Op.Column) ?? Hazard,
            slope = new Differentiator(position).Of(exposure),
            other = Expr.Log1mExp(exposure);
        Expr logDensity = Algebra.Cancel(
            Expr.Log(reversed ? -slope : slope) - family.Support.LogJacobian(position) - exposure);
        var (logSurvival, logCdf) = reversed ? (other, -exposure) : (-exposure, other);
        Expr? solved = exposure.ByRow ? Algebra.Solve(exposure, reversed ? -Expr.Log1mExp(Hazard) : Hazard) : null;
        if (family.Threshold is not { } index)
        {
            return new(logDensity, logSurvival, logCdf, givenInverse ?? solved);
        }

        Expr threshold = family.Variables[index],
            distance = Expr.Max(0, Expr.Column(0, 0) - threshold);
        return new(logDensity.At(distance), logSurvival.At(distance), logCdf.At(distance),
            givenInverse ?? (solved is null ? null : threshold + solved));
    }

    /// <summary>The member of the family that has these parameters.</summary>
    public Formulas With(IReadOnlyList<Expr> parameters) =>
        new(LogDensity.With(parameters), LogSurvival.With(parameters), LogCdf.With(parameters),
            Inverse?.With(parameters));
}
