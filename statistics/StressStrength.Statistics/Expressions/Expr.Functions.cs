namespace StressStrength.Statistics.Expressions;

// Logs cancel exps and split products, so that a tail is worked out in logarithms from end to end.
internal sealed partial class Expr
{
    public static Expr Exp(Expr a) => Apply(Op.Exp, a);

    public static Expr Reciprocal(Expr a) => a.Op == Op.Negate ? -Reciprocal(a.Left) : Apply(Op.Reciprocal, a);

    public static Expr Abs(Expr a) => Apply(Op.Abs, a);

    public static Expr Min(Expr a, Expr b) => Apply(Op.Min, a, b);

    public static Expr Max(Expr a, Expr b) => Apply(Op.Max, a, b);

    /// <summary>Where one factor of a log's argument is positive, so must the other be.</summary>
    public static Expr Log(Expr a) =>
        a switch
        {
            { Op: Op.Exp } => a.Left,
            { Op: Op.Sqrt } => 0.5 * Log(a.Left),
            { Op: Op.Reciprocal } => -Log(a.Left),
            { Op: Op.Multiply or Op.Divide } when a.Left.IsPositive || a.Right.IsPositive => LogOfParts(a),
            { Op: Op.Negate, Left: { Op: Op.Multiply, Left.IsPositive: true } product } => Log(product.Left)
                + Log(-product.Right),
            { Op: Op.Negate, Left: { Op: Op.Multiply, Right.IsPositive: true } product } => Log(-product.Left)
                + Log(product.Right),
            { Op: Op.Negate, Left: { Op: Op.Divide, Right.IsPositive: true } ratio } => Log(-ratio.Left)
                - Log(ratio.Right),
            { Op: Op.Negate, Left: { Op: Op.Expm1 } excess } => Log1mExp(-excess.Left),
            { Op: Op.Expm1 } => a.Left + Log1mExp(a.Left),
            { Op: Op.ReciprocalExpm1 } => -a.Left - Log1mExp(a.Left),
            { Op: Op.Logistic } => -Log1pExp(-a.Left),
            { Op: Op.Add, Left.IsOne: true } => Log1p(a.Right),
            { Op: Op.Subtract, Left.IsOne: true } => Log1p(-a.Right),
            { Op: Op.Add, IsPositive: true } when Array.TrueForAll(a.Operands, MayOverflow) => Apply(
                Op.LogAddExp, Log(a.Left), Log(a.Right)),
            _ => Apply(Op.Log, a),
        };

    public static Expr Log1p(Expr x) =>
        x switch
        {
            { Op: Op.Exp } => Log1pExp(x.Left),
            { Op: Op.Negate, Left: { IsPositive: true, Value: null } } => Log1mExp(-Log(x.Left)),
            { Op: Op.Expm1 } => x.Left,
            _ => Apply(Op.Log1p, x),
        };

    public static Expr Log1pExp(Expr x) => Apply(Op.Log1pExp, x);

    /// <summary>log(1 − exp(−z)), which turns −log S into log F and −log F into log S.</summary>
    public static Expr Log1mExp(Expr z) =>
        z switch
        {
            { Op: Op.Negate, Left.Op: Op.Log1mExp } => -z.Left.Left,
            { Op: Op.Negate, Left: { Op: Op.LogPhi } phi } => Apply(Op.LogPhi, -phi.Left),
            { Op: Op.Log1pExp } => -Log1pExp(-z.Left),
            _ => Apply(Op.Log1mExp, z),
        };

    /// <summary>A product with its exps made one, so that a huge factor meets a tiny one in logarithms.</summary>
    public static Expr JoinExps(Expr product)
    {
        var factors = Algebra.Factors(product).ToLookup(IsExtreme);
        return factors[true].Count() < 2
            ? product
            : Product(factors[false]) * Exp(Total(factors[true].Select(factor => factor.Left)));
    }

    /// <summary>A probability from its log, undoing the log where that is plain to see.</summary>
    public static Expr Antilog(Expr log) =>
        log switch
        {
            { Op: Op.Log } => log.Left,
            { Op: Op.Log1mExp } => -Apply(Op.Expm1, -log.Left),
            { Op: Op.Negate, Left: { Op: Op.Log1pExp } sum } => Apply(Op.Logistic, -sum.Left),
            _ => Exp(log),
        };

    /// <summary>An operation with no rules of its own, other than to be carried out on constants.</summary>
    public static Expr Apply(Op op, params Expr[] operands)
    {
        if (Array.TrueForAll(operands, operand => operand.Value is not null))
        {
            double At(int i) => operands[Math.Min(i, operands.Length - 1)].Value!.Value;
            return op.Evaluate<Scalar>(At(0), At(1), At(2)).Value;
        }

        return new(op, operands)
        {
            IsPositive = op switch
            {
                Op.Exp or Op.Sqrt or Op.Abs or Op.Log1pExp or Op.Logistic or Op.ReciprocalExpm1 => true,
                Op.Log1p or Op.Expm1 or Op.Reciprocal or Op.Atan => operands[0].IsPositive,
                Op.Max => operands[0].IsPositive || operands[1].IsPositive,
                _ => false,
            },
        };
    }

    /// <summary>Whether it is an exp, other than x itself on a log axis.</summary>
    private static bool IsExtreme(Expr factor) => factor is { Op: Op.Exp, Left.Op: not Op.Column };

    private static bool MayOverflow(Expr product) => Algebra.Factors(product).Exists(IsExtreme);

    /// <summary>The same operation on other operands, by its own rules.</summary>
    private Expr Remake(Expr[] operands)
    {
        var (a, b) = (operands[0], operands[^1]);
        return Op switch
        {
            Op.Sum => Sum(a, b, Loop),
            Op.Add => a + b,
            Op.Subtract => a - b,
            Op.Multiply => a * b,
            Op.Divide => a / b,
            Op.Negate => -a,
            Op.Reciprocal => Reciprocal(a),
            Op.Log => Log(a),
            Op.Log1p => Log1p(a),
            Op.Log1mExp => Log1mExp(a),
            Op.And => a & b,
            Op.Or => a | b,
            Op.Select => Select(a, operands[1], b),
            _ => Apply(Op, operands),
        };
    }

    /// <summary>A ratio close to 1 keeps its digits only in what its two parts differ by.</summary>
    private static Expr LogOfParts(Expr a) =>
        a.Op == Op.Multiply ? Log(a.Left) + Log(a.Right)
        : Polynomial.PositiveDifference(a.Right, a.Left) is { } less ? -Log1pExp(Log(less) - Log(a.Left))
        : Polynomial.PositiveDifference(a.Left, a.Right) is { } more ? Log1pExp(Log(more) - Log(a.Right))
        : Log(a.Left) - Log(a.Right);
}
