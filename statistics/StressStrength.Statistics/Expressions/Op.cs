namespace StressStrength.Statistics.Expressions;

/// <summary>What a node of a formula does. The functions are those of <see cref="Special"/>.</summary>
internal enum Op
{
    Constant,

    /// <summary>One number for all rows.</summary>
    Variable,

    /// <summary>A number for each row of a table.</summary>
    Column,

    /// <summary>Σ left · right over a table's rows. The left is a weight, and has no derivative.</summary>
    Sum,

    Add, Subtract, Multiply, Divide, Negate, Reciprocal, Sqrt,
    Exp, Expm1, ReciprocalExpm1, Log, Log1p, Log1mExp, Log1pExp, Logistic,
    Log1mExpExp, LogAddExp, LogPhi, InverseLogPhi, Atan, Sin, Cos,
    LogGamma, Digamma, Trigamma, Tetragamma,

    // See IncompleteFunctions. Each A or B is a derivative in the first shape or the second.
    GammaLogit, GammaLogitA, GammaLogitAA, BetaLogit, BetaLogitA, BetaLogitAA, BetaLogitAB,
    Abs, Min, Max, Less, LessOrEqual, And, Or, Not, Select,

    // Only the compiler makes the rest.

    /// <summary>Σ log left, as the log of a product. Any right is left − 1, with all its digits.</summary>
    SumOfLogs,
    Fma,
    AddBits,
    ShiftLeft,
    ShiftRight,
}

internal static class Operations
{
    /// <summary>The meaning of each operation on numbers. Operands that it does not have are ignored.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Evaluate<T>(this Op op, in T a, in T b, in T c) where T : unmanaged, ILanes<T> =>
        op.IsIncomplete() ? IncompleteFunctions.Evaluate(op, a, b, c) : op.Apply(a, b, c);

    /// <summary>The same for the operations that take no branch, and so can be traced.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static T Apply<T>(this Op op, in T a, in T b, in T c) where T : IReal<T> =>
        op switch
        {
            Op.Add => a + b,
            Op.Subtract => a - b,
            Op.Multiply => a * b,
            Op.Divide => a / b,
            Op.Negate => -a,
            Op.Reciprocal => 1 / a,
            Op.Sqrt => T.Sqrt(a),
            Op.Abs => T.Abs(a),
            Op.Min => T.Min(a, b),
            Op.Max => T.Max(a, b),
            Op.Less => a < b,
            Op.LessOrEqual => a <= b,
            Op.And => a & b,
            Op.Or => a | b,
            Op.Not => ~a,
            Op.Select => T.Select(a, b, c),
            _ => Function(op, a, b),
        };

    [MethodImpl(NoInlining)]
    private static T Function<T>(Op op, in T x, in T y) where T : IReal<T> =>
        op switch
        {
            Op.Exp => T.Exp(x),
            Op.Expm1 => T.Expm1(x),
            Op.Log => T.Log(x),
            Op.ReciprocalExpm1 => Special.ReciprocalExpm1(x),
            Op.Log1p => Special.Log1p(x),
            Op.Log1mExp => Special.Log1mExp(x),
            Op.Log1pExp => Special.Log1pExp(x),
            Op.Logistic => Special.Logistic(x),
            Op.Log1mExpExp => Special.Log1mExpExp(x),
            Op.LogAddExp => Special.LogAddExp(x, y),
            Op.LogGamma => GammaFunction.Log(x),
            Op.Digamma or Op.Trigamma or Op.Tetragamma => GammaFunction.LogDerivative(x, op - Op.LogGamma),
            Op.LogPhi => Special.LogPhi(x),
            Op.InverseLogPhi => Special.InverseLogPhi(x),
            Op.Atan => Special.Atan(x),
            Op.Sin => Special.Sine(x, 0),
            Op.Cos => Special.Sine(x, 0.5),
            _ => throw new ArgumentOutOfRangeException(nameof(op)),
        };
}
