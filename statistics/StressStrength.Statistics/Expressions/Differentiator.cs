using MathNet.Numerics;

namespace StressStrength.Statistics.Expressions;

/// <summary>
/// Exact derivatives in one variable or column. Each is written in terms of what its formula already works out, and
/// takes the inner derivative first, so that a tiny factor meets a huge one before either is squared.
/// </summary>
internal sealed class Differentiator(Expr variable)
{
    private readonly Dictionary<Expr, Expr> known = [];
    private readonly HashSet<Expr> seen = [];

    /// <summary>A formula's value, gradient, and the lower triangle of its Hessian by rows, up to an order.</summary>
    /// <param name="formula">What to differentiate.</param>
    /// <param name="variables">What to differentiate in.</param>
    /// <param name="order">0, 1 or 2.</param>
    /// <param name="tidy">Applied to the results of each order, before the next is taken.</param>
    public static Expr[] Expand(Expr formula, IEnumerable<Expr> variables, int order, Func<Expr[], Expr[]>? tidy = null)
    {
        tidy ??= formulas => formulas;
        Differentiator[] by = [.. variables.Select(each => new Differentiator(each))];
        Expr value = tidy([formula])[0];
        Expr[] gradient = order < 1 ? [] : tidy([.. by.Select(each => each.Of(value))]);
        Expr[] hessian =
            order < 2 ? [] : tidy([.. gradient.SelectMany((slope, i) => by[..(i + 1)].Select(each => each.Of(slope)))]);
        return [value, .. gradient, .. hessian];
    }

    public Expr Of(Expr formula)
    {
        foreach (Expr node in Expr.Nodes([formula], seen))
        {
            known[node] =
                node == variable ? 1
                : Array.TrueForAll(node.Operands, operand => known[operand].IsZero) ? 0
                : ChainRule(node, known[node.Left], known[node.Operands[^1]]);
        }

        return known[formula];
    }

    private Expr ChainRule(Expr f, Expr da, Expr db)
    {
        var (a, b) = (f.Left, f.Operands[^1]);
        return f.Op switch
        {
            Op.Sum => Expr.Sum(a, db, f.Loop),
            Op.Add => da + db,
            Op.Subtract => da - db,
            Op.Multiply => (da * b) + (a * db),
            Op.Divide => (da - (f * db)) * Expr.Reciprocal(b),
            Op.Negate => -da,
            Op.Reciprocal => -(da * f) * f,
            Op.Sqrt => 0.5 * da * Expr.Reciprocal(f),
            Op.Exp => da * f,
            Op.Expm1 => da * Expr.Exp(a),
            Op.ReciprocalExpm1 => -(da * Expr.Reciprocal(-Expr.Apply(Op.Expm1, -a))) * f,
            Op.Log => da * Expr.Reciprocal(a),
            Op.Log1p => da * Expr.Reciprocal(1 + a),
            Op.Log1mExp => da * Expr.Apply(Op.ReciprocalExpm1, a),
            Op.Log1pExp => da * Expr.Apply(Op.Logistic, a),
            Op.Logistic => da * f * Expr.Apply(Op.Logistic, -a),
            Op.Log1mExpExp => da * Expr.Exp(a - Expr.Exp(a) - f),
            Op.LogAddExp => (da * Expr.Apply(Op.Logistic, a - b)) + (db * Expr.Apply(Op.Logistic, b - a)),
            Op.LogGamma or Op.Digamma or Op.Trigamma => da * Expr.Apply(f.Op + 1, a),
            Op.GammaLogit or Op.GammaLogitA or Op.BetaLogit or Op.BetaLogitA => IncompleteFunctions.ChainRule(
                f, Array.ConvertAll(f.Operands, operand => known[operand])),
            Op.LogPhi => da * Expr.Exp((-0.5 * (a * a)) - Constants.LogSqrt2Pi - f),
            Op.InverseLogPhi => da * Expr.Exp((0.5 * (f * f)) + Constants.LogSqrt2Pi + a),
            Op.Atan => da * Expr.Reciprocal(1 + (a * a)),
            Op.Sin => da * Expr.Apply(Op.Cos, a),
            Op.Cos => -da * Expr.Apply(Op.Sin, a),
            Op.Max => Expr.Select(a < b, db, da),
            Op.Min => Expr.Select(a < b, da, db),
            Op.Select => Expr.Select(a, known[f.Right], db),
            Op.Less or Op.LessOrEqual => 0,
            _ => throw new NotSupportedException($"{f.Op} has no derivative."),
        };
    }
}
