namespace StressStrength.Statistics.Models;

/// <summary>
/// Makes the parts of one target's formula, in the user's unit, and keeps the integrals and roots in them.
/// </summary>
internal sealed class TargetBuilder
{
    private readonly PerSide<Family> families;
    private readonly Variables variables = new();
    private readonly UnitVariables units;
    private readonly PerSide<Expr[]> parameters;
    private readonly List<Means> means = [];
    private readonly List<(int Side, double Hazard)> roots = [];
    private readonly HashSet<int> inner = [];

    public TargetBuilder(PerSide<Family> families)
    {
        (this.families, units) = (families, UnitVariables.In(variables));
        parameters =
            families.Select(family => family.Parameters.Select(each => variables.Next(each.IsPositive)).ToArray());

        // Only locations let the origin move. Without it, a log undoes the exp of a quantile.
        units = families.All(family => family is Copula || family.Parameters.Any(each => each.IsLocation))
            ? units
            : units with { Origin = 0 };
    }

    /// <summary>The position of the value that a mean runs over.</summary>
    private static Expr Random => Expr.Column(0, 0);

    /// <summary>P(Y &lt; X) is the mean, over the stress, of the chance that its own strength lies above it.</summary>
    public Target PairedReliability()
    {
        int pairs = families.Count - 1;
        Tails strength = new(Log(0, Term.Cdf, ValueOf(1), 1), Log(0, Term.Survival, ValueOf(1), 1));
        Expr logFails =
            ((Copula)families[pairs]).LogConditional(strength, Tails.At(FormulasOf(1), Random), parameters[pairs][0]);
        Expr holds = Mean(1, -Expr.Apply(Op.Expm1, logFails)), fails = Mean(1, Expr.Exp(logFails));
        return Complete(
            Target.Reliability.Name, TargetRange.Probability, Expr.Apply(Op.Log, holds) - Expr.Apply(Op.Log, fails));
    }

    public Target Complete(string name, TargetRange range, Expr link) =>
        new(name, range, link) { Means = [.. means], Roots = [.. roots] };

    public Expr Parameter(int side, int index) =>
        units.Restore(families[side].Parameters[index], parameters[side][index]);

    /// <summary>A side's random value, for a mean over it.</summary>
    public Expr ValueOf(int side) =>
        families[side] is FixedValue ? Parameter(side, 0) : units.Restore(families[side].Support.Value(Random));

    public Expr Mean(int side, Expr integrand)
    {
        if (!integrand.ByRow)
        {
            return integrand;
        }

        if (!means.Exists(each => each.Side == side))
        {
            means.Add(new(side, [], [], []));
        }

        int table = means.FindIndex(each => each.Side == side);
        var (_, others, integrands, terms) = means[table];
        Expr term = Means.TermOf(integrand, FormulasOf(side), table);
        means[table] = new(side, [.. others.Union(inner).Except([side])], [.. integrands, integrand], [.. terms, term]);
        return Expr.Sum(Expr.Column(table, NodeColumn.Weight), term);
    }

    /// <summary>A side's log density, cdf or survival function at a value.</summary>
    /// <param name="side">Whose it is.</param>
    /// <param name="term">Which of the three.</param>
    /// <param name="value">It may lie outside the support.</param>
    /// <param name="over">The side whose mean is being written, if any.</param>
    public Expr Log(int side, Term term, Expr value, int? over)
    {
        var (support, formulas) = (families[side].Support, FormulasOf(side));
        Support? own = over is { } outer && value.ByRow && value == ValueOf(outer) ? families[outer].Support : null;
        Expr standard = own?.Value(Random) ?? units.Standardise(value),
            position = own?.HasAxisOf(support) == true ? Random : support.Position(standard),
            log = formulas[term].At(position);
        inner.UnionWith(value.ByRow ? [side] : []);
        if (term == Term.Density && families[side].Formulas.HasMovingEnd)
        {
            log = Expr.Select((formulas.LogCdf + formulas.LogSurvival).At(position) > double.NegativeInfinity, log,
                double.NegativeInfinity);
        }

        Expr below = double.IsInfinity(support.Low) || own?.Low >= support.Low ? Expr.False : standard <= support.Low,
            above = double.IsInfinity(support.High) || own?.High <= support.High
                ? Expr.False
                : standard >= support.High;
        log = Expr.Select(below, term == Term.Survival ? 0 : double.NegativeInfinity,
            Expr.Select(above, term == Term.Cdf ? 0 : double.NegativeInfinity, log));
        return term == Term.Density ? log - Expr.Log(units.Size) : log;
    }

    /// <summary>Null if the family has no inverse and the probability is not a number.</summary>
    public Expr? Quantile(int side, Expr probability)
    {
        var (support, formulas) = (families[side].Support, FormulasOf(side));
        Expr hazard = -Expr.Log1p(-probability);
        if (formulas.Inverse is { } inverse)
        {
            return units.Restore(support.Value(inverse.At(hazard)));
        }

        if (hazard.Value is not { } number)
        {
            return null;
        }

        // Two Newton steps from the root leave its value as it is, and give it two exact derivatives.
        roots.Add((side, number));
        Expr position = variables.Next();
        for (int step = 0; step < 2; step++)
        {
            Expr logSurvival = formulas.LogSurvival.At(position);
            position += (logSurvival + hazard) * Expr.Exp(
                logSurvival - formulas.LogDensity.At(position) - support.LogJacobian(position));
        }

        return units.Restore(support.Value(position));
    }

    private Formulas FormulasOf(int side) => families[side].Formulas.With(parameters[side]);
}
