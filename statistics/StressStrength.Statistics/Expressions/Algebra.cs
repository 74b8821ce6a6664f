namespace StressStrength.Statistics.Expressions;

/// <summary>Finds the structure in a formula of one column: its terms, its factors and its inverse.</summary>
internal static class Algebra
{
    /// <summary>The factors of a product or a ratio. A minus sign is a factor of −1.</summary>
    public static List<Expr> Factors(Expr formula) =>
        formula.Op switch
        {
            Op.Multiply => [.. Factors(formula.Left), .. Factors(formula.Right)],
            Op.Divide => [.. Factors(formula.Left), Expr.Reciprocal(formula.Right)],
            Op.Negate => [-1, .. Factors(formula.Left)],
            _ => [formula],
        };

    /// <summary>A sum without the terms that it both adds and subtracts.</summary>
    public static Expr Cancel(Expr sum)
    {
        List<Expr> kept = [];
        foreach (Expr term in Terms(sum))
        {
            if (!kept.Remove(-term))
            {
                kept.Add(term);
            }
        }

        return Expr.Total(kept);
    }

    /// <summary>
    /// The column's value at which a monotone formula has another. It undoes one operation at a time, and so gives null
    /// unless the column occurs once.
    /// </summary>
    public static Expr? Solve(Expr formula, Expr value)
    {
        var (a, b) = (formula.Left, formula.Right);
        if (formula.Op == Op.Column)
        {
            return value;
        }

        if (formula.Operands is [{ ByRow: true }, { ByRow: true }])
        {
            return formula.Op == Op.Multiply && a == b && a.IsPositive ? Solve(a, Expr.Apply(Op.Sqrt, value)) : null;
        }

        return formula.Op switch
        {
            Op.Add => a.ByRow ? Solve(a, value - b) : Solve(b, value - a),
            Op.Subtract => a.ByRow ? Solve(a, value + b) : Solve(b, a - value),
            Op.Multiply => a.ByRow ? Solve(a, value / b) : Solve(b, value / a),
            Op.Divide => a.ByRow ? Solve(a, value * b) : Solve(b, a / value),
            Op.Negate => Solve(a, -value),
            Op.Sqrt => Solve(a, value * value),
            Op.Exp => Solve(a, Expr.Log(value)),
            Op.Expm1 => Solve(a, Expr.Log1p(value)),
            Op.Log => Solve(a, Expr.Exp(value)),
            Op.Log1p => Solve(a, Expr.Apply(Op.Expm1, value)),
            Op.Log1mExp => Solve(a, -Expr.Log1mExp(-value)),
            Op.Log1mExpExp => Solve(a, Expr.Select(value < -36, value, Expr.Log(-Expr.Log1mExp(-value)))),
            Op.Log1pExp => Solve(a, value + Expr.Log1mExp(value)),
            Op.LogPhi => Solve(a, Expr.Apply(Op.InverseLogPhi, value)),
            _ => null,
        };
    }

    private static IEnumerable<Expr> Terms(Expr sum) =>
        sum.Op switch
        {
            Op.Add => Terms(sum.Left).Concat(Terms(sum.Right)),
            Op.Subtract => Terms(sum.Left).Concat(Terms(-sum.Right)),
            Op.Negate => Terms(sum.Left).Select(term => -term),
            _ => [sum],
        };
}
