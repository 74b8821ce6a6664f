namespace StressStrength.Statistics.Expressions;

// Nothing is taken from 1 if it can be helped, which keeps tails accurate. Minus signs move outwards, where a log can
// see them, so a constant is never negative.
internal sealed partial class Expr
{
    public static Expr True { get; } = Literal(Lane.Mask<Scalar>(true).Value);
    public static Expr False => 0;
    public bool IsZero => this is { Op: Op.Constant, Number: 0 };
    public bool IsOne => this is { Op: Op.Constant, Number: 1 };

    /// <summary>Its value, if it is a constant.</summary>
    public double? Value =>
        Op == Op.Constant ? Number
        : this is { Op: Op.Negate, Left.Op: Op.Constant } ? -Left.Number
        : null;

    public static implicit operator Expr(double value) =>
        value < 0 ? new(Op.Negate, Literal(-value)) : Literal(value == 0 ? 0 : value);

    public static Expr operator -(Expr a) =>
        a switch
        {
            { IsZero: true } => a,
            { Op: Op.Negate } => a.Left,
            _ => new(Op.Negate, a)
            {
                IsPositive =
                    a
                        is { Op: Op.Log1mExp or Op.Log1mExpExp or Op.LogPhi }
                            or { Op: Op.Expm1, Left: { Op: Op.Negate, Left.IsPositive: true } },
            },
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
            ({ IsOne: true }, { Op: Op.Expm1 }) => Exp(b.Left),
            _ when a == b => 2 * a,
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
            ({ IsOne: true }, { Op: Op.Exp }) => -Apply(Op.Expm1, b.Left),
            ({ Op: Op.Exp }, { IsOne: true }) => Apply(Op.Expm1, a.Left),
            (_, { Op: Op.Subtract }) when b.Left == a => b.Right,
            ({ Op: Op.Add }, _) when a.Left == b => a.Right,
            _ when a == b => 0,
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
            ({ IsOne: true }, { IsPositive: true, Op: not Op.Variable }) => Exp(-Log(b)),
            _ => new(Op.Divide, a, b) { IsPositive = a.IsPositive && b.IsPositive },
        };

    public static Expr operator <(Expr a, Expr b) => Apply(Op.Less, a, b);
    public static Expr operator >(Expr a, Expr b) => b < a;
    public static Expr operator <=(Expr a, Expr b) => Apply(Op.LessOrEqual, a, b);
    public static Expr operator >=(Expr a, Expr b) => b <= a;

    /// <summary>Where a mask holds, the other operand; elsewhere 0.</summary>
    public static Expr operator &(Expr a, Expr b) =>
        a.IsZero || b == True ? a
        : b.IsZero || a == True ? b
        : new(Op.And, a, b);

    public static Expr operator |(Expr a, Expr b) =>
        b.IsZero || a == True ? a
        : a.IsZero || b == True ? b
        : new(Op.Or, a, b);

    public static Expr operator ~(Expr mask) => mask.Op == Op.Not ? mask.Left : Apply(Op.Not, mask);

    public static Expr Select(Expr mask, Expr whereSet, Expr elsewhere) =>
        mask == True || whereSet == elsewhere ? whereSet
        : mask.IsZero ? elsewhere
        : new(Op.Select, mask, whereSet, elsewhere);

    public static Expr Total(IEnumerable<Expr> terms) => terms.Aggregate((Expr)0, (sum, term) => sum + term);

    public static Expr Product(IEnumerable<Expr> factors) =>
        factors.Aggregate((Expr)1, (product, factor) => product * factor);

    /// <summary>A small whole power is a product, so that its base may be negative.</summary>
    public static Expr Power(Expr a, Expr b) =>
        (a.Value, b.Value) switch
        {
            (_, 0) => 1,
            (_, 1) => a,
            (_, >= -8 and <= 8 and var n) when double.IsInteger(n) && (!a.IsPositive || a.Operands is []) => WholePower(
                a, (int)n),
            ({ } x, { } y) => Math.Pow(x, y),
            (_, 0.5) when a.Op is Op.Add or Op.Subtract && !a.Left.IsOne => Apply(Op.Sqrt, a),
            _ => Exp(b * Log(a)),
        };

    private static Expr WholePower(Expr a, int n) =>
        n < 0 ? 1 / WholePower(a, -n)
        : n == 1 ? a
        : n % 2 == 0 ? WholePower(a * a, n / 2)
        : a * WholePower(a, n - 1);
}
