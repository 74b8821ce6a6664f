using StressStrength.Statistics.Families;

namespace StressStrength.Statistics.Formulas;

/// <summary>
/// Any smooth family's log density and tails as tapes, found by running its own code on <see cref="Expr"/>. Their
/// variables are the parameters stretched over the whole line. Each tape gives the value, the gradient, and then, if
/// asked, the lower triangle of the Hessian by rows.
/// </summary>
internal sealed class Derivatives
{
    private static readonly ConditionalWeakTable<Family, Derivatives> Known = [];

    private readonly Lazy<Tape>[] tapes;

    private Derivatives(Family family)
    {
        Expr position = Expr.Variable(0, positive: family.Support is { Stretched: false, Low: >= 0 });
        Expr[] parameters =
        [
            .. family.Parameters.Select((parameter, i) => parameter.Range.Value(Expr.Variable(i + 1))),
        ];
        var (logCdf, logSurvival) = family.LogTails<Expr>(position, parameters);
        Expr[] formulas = [family.LogDensity<Expr>(position, parameters), logCdf, logSurvival];
        tapes =
        [
            .. formulas.SelectMany(
                _ => (bool[])[false, true],
                (formula, bends) => new Lazy<Tape>(() => Expand(formula, parameters.Length, bends))
            ),
        ];
    }

    public enum Of
    {
        Density,
        Cdf,
        Survival,
    }

    public static Tape Tape(Family family, Of formula, bool bends) =>
        Known.GetValue(family, key => new Derivatives(key)).tapes[(2 * (int)formula) + (bends ? 1 : 0)].Value;

    private static Tape Expand(Expr formula, int count, bool bends)
    {
        Differentiator[] by = [.. Enumerable.Range(1, count).Select(variable => new Differentiator(variable))];
        Expr[] slopes = [.. by.Select(each => each.Of(formula))];
        return new Tape([
            formula,
            .. slopes,
            .. bends ? slopes.SelectMany((slope, i) => by[..(i + 1)].Select(each => each.Of(slope))) : [],
        ]);
    }
}
