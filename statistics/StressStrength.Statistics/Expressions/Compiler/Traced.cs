namespace StressStrength.Statistics.Expressions;

/// <summary>
/// A number that records the operations done to it. It changes only what cannot change a bit, so a function traced on
/// it rounds exactly as written.
/// </summary>
internal readonly record struct Traced(Expr Node) : IReal<Traced>
{
    public static implicit operator Traced(double value) => new(Expr.Literal(value));

    public bool IsNegated => Node.Op == Op.Negate;

    // Minus signs move outwards, until a sum or a difference takes them up for nothing.
    public static Traced operator +(Traced left, Traced right) =>
        right.IsNegated ? left - -right
        : left.IsNegated ? right - -left
        : Of(Op.Add, left, right);

    public static Traced operator -(Traced left, Traced right) =>
        right.IsNegated ? left + -right : Of(Op.Subtract, left, right);

    public static Traced operator *(Traced left, Traced right) =>
        left.Node.IsOne ? right
        : right.Node.IsOne ? left
        : left.IsNegated ? -(-left * right)
        : right.IsNegated ? -(left * -right)
        : Of(Op.Multiply, left, right);

    public static Traced operator /(Traced left, Traced right) =>
        right.IsNegated ? -(left / -right) : Of(Op.Divide, left, right);

    public static Traced operator -(Traced value) =>
        value.Node.Op switch
        {
            Op.Negate => new(value.Node.Left),
            Op.Constant => -value.Node.Number,
            _ => Of(Op.Negate, value),
        };

    public static Traced operator <(Traced left, Traced right) => Of(Op.Less, left, right);
    public static Traced operator >(Traced left, Traced right) => right < left;
    public static Traced operator <=(Traced left, Traced right) => Of(Op.LessOrEqual, left, right);
    public static Traced operator >=(Traced left, Traced right) => right <= left;
    public static Traced operator &(Traced left, Traced right) => Of(Op.And, left, right);
    public static Traced operator |(Traced left, Traced right) => Of(Op.Or, left, right);
    public static Traced operator ~(Traced value) => Of(Op.Not, value);

    public static Traced Select(Traced mask, Traced whereSet, Traced elsewhere) =>
        Of(Op.Select, mask, whereSet, elsewhere);

    public static Traced Fma(Traced left, Traced right, Traced addend) => Of(Op.Fma, left, right, addend);

    public static Traced Abs(Traced value) => Of(Op.Abs, value.IsNegated ? -value : value);

    public static Traced Min(Traced left, Traced right) => Of(Op.Min, left, right);

    public static Traced Max(Traced left, Traced right) => Of(Op.Max, left, right);

    public static Traced Sqrt(Traced value) => Of(Op.Sqrt, value);

    public static Traced Exp(Traced value) => Of(Op.Exp, value);

    public static Traced Expm1(Traced value) => Of(Op.Expm1, value);

    public static Traced Log(Traced value) => Of(Op.Log, value);

    public static Traced FromBits(ulong bits) => BitConverter.UInt64BitsToDouble(bits);

    public static Traced AddBits(Traced left, Traced right) => Of(Op.AddBits, left, right);

    public static Traced ShiftLeft(Traced bits, int count) => Of(Op.ShiftLeft, bits, count);

    public static Traced ShiftRight(Traced bits, int count) => Of(Op.ShiftRight, bits, count);

    public static Traced Of(Op op, params Traced[] operands) =>
        new(new Expr(op, Array.ConvertAll(operands, operand => operand.Node)));
}
