using StressStrength.Statistics.Numerics;

namespace StressStrength.Statistics.Formulas;

/// <summary>
/// Derivatives in one variable. It remembers them, so that what formulas share, their derivatives share.
/// </summary>
internal sealed class Differentiator(int variable)
{
    private readonly Dictionary<Expr, Expr> known = [];

    public Expr Of(Expr f)
    {
        if (!known.TryGetValue(f, out Expr? slope))
        {
            known[f] = slope = f.Op switch
            {
                Op.Constant => 0,
                Op.Variable => f.Number == variable ? 1 : 0,
                Op.Add => Of(f.Left) + Of(f.Right),
                Op.Subtract => Of(f.Left) - Of(f.Right),
                Op.Multiply => (Of(f.Left) * f.Right) + (f.Left * Of(f.Right)),
                Op.Divide => (Of(f.Left) - (f * Of(f.Right))) / f.Right,
                Op.Negate => -Of(f.Left),
                Op.Exp => Of(f.Left) * f,
                Op.Log => Of(f.Left) / f.Left,
                Op.Log1mExp => Of(f.Left) * Expr.Exp(-f.Left - f),
                _ => Of(f.Left) * f.Function.Slope(f.Left, f),
            };
        }

        return slope;
    }
}
