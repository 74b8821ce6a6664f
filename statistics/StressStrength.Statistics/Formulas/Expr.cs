using StressStrength.Statistics.Lanes;
using StressStrength.Statistics.Numerics;

namespace StressStrength.Statistics.Formulas;

internal enum Op
{
    Constant,
    Variable,
    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    Exp,
    Log,
    Log1mExp,
    Apply,
}

/// <summary>
/// A formula, as a number that remembers how it was made. Making one simplifies it, above all so that logs cancel exps
/// and nothing is taken from 1: that is what keeps tails accurate. Minus signs move outwards, where a log can see them.
/// </summary>
internal sealed class Expr : IReal<Expr>
{
    private Expr(Op op, Expr? left = null, Expr? right = null) => (Op, Left, Right) = (op, left!, right!);

    public Op Op { get; }

    /// <summary>The operands, as far as <see cref="Op"/> has any.</summary>
    public Expr Left { get; }

    public Expr Right { get; }

    /// <summary>A constant's value, never negative, or a variable's number.</summary>
    public double Number { get; private init; }

    public Special Function { get; private init; }

    /// <summary>Whether it is known never to be negative.</summary>
    public bool IsPositive { get; private init; }

    public bool IsZero => this is { Op: Op.Constant, Number: 0 };

    private bool IsOne => this is { Op: Op.Constant, Number: 1 };

    /// <summary>Its value, if it has no variable.</summary>
    public double? Value =>
        Op == Op.Constant ? Number
        : this is { Op: Op.Negate, Left.Op: Op.Constant } ? -Left.Number
        : null;

    public static Expr Variable(int number, bool positive = false) =>
        new(Op.Variable) { Number = number, IsPositive = positive };

    public static implicit operator Expr(double value) =>
        value < 0 ? new(Op.Negate, -value) : new(Op.Constant) { Number = value + 0.0, IsPositive = true };

    public static Expr operator -(Expr a) =>
        a.IsZero ? a
        : a.Op == Op.Negate ? a.Left
        : new(Op.Negate, a)
        {
            IsPositive =
                a
                    is { Op: Op.Log1mExp }
                        or { Op: Op.Apply, Function: Special.LogPhi }
                        or { Op: Op.Apply, Function: Special.Expm1, Left: { Op: Op.Negate, Left.IsPositive: true } },
        };

    public static Expr operator +(Expr a, Expr b) =>
        (a, b) switch
        {
            _ when a.Value + b.Value is { } sum => sum,
            ({ IsZero: true }, _) => b,
            (_, { IsZero: true }) => a,
            ({ Op: Op.Negate }, { Op: Op.Negate }) => -(a.Left + b.Left),
            (_, { Op: Op.Negate }) => a - b.Left,
            ({ Op: Op.Negate }, _) => b - a.Left,
            (_, { IsOne: true }) => b + a,
            ({ IsOne: true }, { Op: Op.Apply, Function: Special.Expm1 }) => Exp(b.Left),
            _ => new(Op.Add, a, b) { IsPositive = a.IsPositive && b.IsPositive },
        };

    public static Expr operator -(Expr a, Expr b) =>
        (a, b) switch
        {
            _ when a.Value - b.Value is { } difference => difference,
            ({ IsZero: true }, _) => -b,
            (_, { IsZero: true }) => a,
            (_, { Op: Op.Negate }) => a + b.Left,
            ({ Op: Op.Negate }, _) => -(a.Left + b),
            ({ IsOne: true }, { Op: Op.Exp }) => -Apply(Special.Expm1, b.Left),
            ({ Op: Op.Exp }, { IsOne: true }) => Apply(Special.Expm1, a.Left),
            ({ IsOne: true }, { Op: Op.Subtract, Left.IsOne: true }) => b.Right,
            _ => new(Op.Subtract, a, b),
        };

    public static Expr operator *(Expr a, Expr b) =>
        (a, b) switch
        {
            _ when a.Value * b.Value is { } product => product,
            ({ IsZero: true }, _) or (_, { IsOne: true }) => a,
            (_, { IsZero: true }) or ({ IsOne: true }, _) => b,
            ({ Op: Op.Negate }, _) => -(a.Left * b),
            (_, { Op: Op.Negate }) => -(a * b.Left),
            _ => new(Op.Multiply, a, b) { IsPositive = a == b || (a.IsPositive && b.IsPositive) },
        };

    public static Expr operator /(Expr a, Expr b) =>
        (a, b) switch
        {
            _ when a.Value / b.Value is { } quotient => quotient,
            ({ IsZero: true }, _) or (_, { IsOne: true }) => a,
            ({ Op: Op.Negate }, _) => -(a.Left / b),
            (_, { Op: Op.Negate }) => -(a / b.Left),
            (_, { Op: Op.Exp }) => a * Exp(-b.Left),
            ({ IsOne: true }, { IsPositive: true }) => Exp(-Log(b)),
            _ => new(Op.Divide, a, b) { IsPositive = a.IsPositive && b.IsPositive },
        };

    public static Expr Exp(Expr a) =>
        a.Value is { } value ? Math.Exp(value) : new Expr(Op.Exp, a) { IsPositive = true };

    /// <summary>Where one factor of a log's argument is positive, so must the other be.</summary>
    public static Expr Log(Expr a) =>
        a switch
        {
            { Value: { } value } => Math.Log(value),
            { Op: Op.Exp } => a.Left,

            // A ratio close to 1 keeps its digits only in what its two parts differ by.
            { Op: Op.Divide }
                when (a.Left.IsPositive || a.Right.IsPositive)
                    && Polynomial.PositiveDifference(a.Right, a.Left) is { } less => -Apply(
                Special.Log1pExp,
                Log(less) - Log(a.Left)
            ),
            { Op: Op.Divide }
                when (a.Left.IsPositive || a.Right.IsPositive)
                    && Polynomial.PositiveDifference(a.Left, a.Right) is { } more => Apply(
                Special.Log1pExp,
                Log(more) - Log(a.Right)
            ),
            { Op: Op.Multiply, Left.IsPositive: true } or { Op: Op.Multiply, Right.IsPositive: true } => Log(a.Left)
                + Log(a.Right),
            { Op: Op.Divide, Left.IsPositive: true } or { Op: Op.Divide, Right.IsPositive: true } => Log(a.Left)
                - Log(a.Right),
            { Op: Op.Negate, Left: { Op: Op.Multiply, Left.IsPositive: true } product } => Log(product.Left)
                + Log(-product.Right),
            { Op: Op.Negate, Left: { Op: Op.Multiply, Right.IsPositive: true } product } => Log(-product.Left)
                + Log(product.Right),
            { Op: Op.Negate, Left: { Op: Op.Divide, Right.IsPositive: true } ratio } => Log(-ratio.Left)
                - Log(ratio.Right),
            { Op: Op.Negate, Left: { Op: Op.Apply, Function: Special.Expm1 } excess } => Log1mExp(-excess.Left),
            { Op: Op.Apply, Function: Special.Expm1 } => a.Left + Log1mExp(a.Left),
            { Op: Op.Add, Left.IsOne: true } => Apply(Special.Log1p, a.Right),
            { Op: Op.Subtract, Left.IsOne: true } => Apply(Special.Log1p, -a.Right),
            _ => new(Op.Log, a),
        };

    public static Expr Log1mExp(Expr z) =>
        z switch
        {
            { Op: Op.Negate, Left.Op: Op.Log1mExp } => -z.Left.Left,
            { Op: Op.Negate, Left: { Op: Op.Apply, Function: Special.LogPhi } phi } => Apply(Special.LogPhi, -phi.Left),
            { Op: Op.Apply, Function: Special.Log1pExp } => -Apply(Special.Log1pExp, -z.Left),
            _ => new(Op.Log1mExp, z),
        };

    public static Expr Apply(Special function, Expr x) =>
        (function, x) switch
        {
            (_, { Value: { } value }) => ValueOf(function, value),
            (Special.Log1p, { Op: Op.Exp }) => Apply(Special.Log1pExp, x.Left),
            (Special.Log1p, { Op: Op.Negate, Left.IsPositive: true }) => Log1mExp(-Log(x.Left)),
            (Special.Log1p, { Op: Op.Apply, Function: Special.Expm1 }) => x.Left,
            _ => new(Op.Apply, x)
            {
                Function = function,
                IsPositive =
                    function == Special.Log1pExp || (function is Special.Log1p or Special.Expm1 && x.IsPositive),
            },
        };

    public static Expr PositivePart(Expr value) => throw new NotSupportedException("A threshold has no derivative.");

    private static double ValueOf(Special function, double x) => function.Value(new Scalar(x)).Value;

    /// <summary>A small whole power is a product, so that its base may be negative.</summary>
    public static Expr Power(Expr a, Expr b) =>
        (a.Value, b.Value) switch
        {
            ({ } x, { } y) => Math.Pow(x, y),
            (_, 0) => 1,
            (_, 1) => a,
            (_, >= -8 and <= 8 and var n) when double.IsInteger(n) && !a.IsPositive => n < 0 ? 1 / Power(a, -b)
            : n % 2 == 0 ? Power(a * a, n / 2)
            : a * Power(a, n - 1),
            _ => Exp(b * Log(a)),
        };
}
