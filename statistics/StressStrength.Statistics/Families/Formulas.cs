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
    /// <summary>Whether an end of the support moves with the parameters.</summary>
    public bool HasMovingEnd { get; private init; }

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
        // A tiny power can bring back what has underflowed, as in an exponentiated Weibull.
        bool reversed = tail.Reversed;
        Expr exposure = tail.Exposure.Rewrite(node =>
            node is { Op: Op.Log1mExp, Left: { Op: Op.Exp, Left: var log } } ? Expr.Apply(Op.Log1mExpExp, log) : null);
        Expr position = Expr.Nodes([exposure]).Find(node => node.Op == Op.Column) ?? Hazard,
            slope = new Differentiator(position).Of(exposure),
            other = Expr.Log1mExp(exposure);
        Expr logDensity = Algebra.Cancel(
            Expr.Log(reversed ? -slope : slope) - family.Support.LogJacobian(position) - exposure);
        var ends = MovingEnds.Of(family, exposure, position);
        Expr logSurvival = ends.Extend(reversed ? other : -exposure, 0, double.NegativeInfinity),
            logCdf = ends.Extend(reversed ? -exposure : other, double.NegativeInfinity, 0);
        Expr? solved = exposure.ByRow ? Algebra.Solve(exposure, reversed ? -Expr.Log1mExp(Hazard) : Hazard) : null;
        if (!family.IsDerivedInDistance)
        {
            return new(logDensity, logSurvival, logCdf, givenInverse ?? solved) { HasMovingEnd = ends.Any };
        }

        Expr threshold = family.Variables[family.Threshold!.Value],
            distance = Expr.Max(0, Expr.Column(0, 0) - threshold);
        // At no distance, a log of it has no derivative.
        bool hasLog = Expr.Nodes([logSurvival]).Exists(node => node is { Op: Op.Log, ByRow: true });
        Expr inside = hasLog ? Expr.Column(0, 0) > threshold : Expr.True;
        return new(logDensity.At(distance), Expr.Select(inside, logSurvival.At(distance), 0), logCdf.At(distance),
            givenInverse ?? (solved is null ? null : threshold + solved))
        {
            HasMovingEnd = true,
        };
    }

    /// <summary>The mean and standard deviation of the position, if its normal score is linear in it.</summary>
    public (Expr Mean, Expr Deviation)? NormalPosition() =>
        LogCdf is { Op: Op.LogPhi, Left: var score }
        && Expr.Nodes([score]).Find(node => node.Op == Op.Column) is { } position
        && new Differentiator(position).Of(score) is { ByRow: false } slope
            ? (-score.At(0) / slope, 1 / slope)
            : null;

    /// <summary>The member of the family that has these parameters.</summary>
    public Formulas With(IReadOnlyList<Expr> parameters) =>
        new(LogDensity.With(parameters), LogSurvival.With(parameters), LogCdf.With(parameters),
            Inverse?.With(parameters));
}
