using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace StressStrength.Statistics.Expressions;

/// <summary>
/// The incomplete gamma and beta functions as operations. They loop until they converge, so compiled code calls them.
/// Their operands are the log or the logit of x, and then the shapes.
/// </summary>
internal static class IncompleteFunctions
{
    public static bool IsIncomplete(this Op op) => op is >= Op.GammaLogit and <= Op.BetaLogitAB;

    [MethodImpl(AggressiveOptimization | NoInlining)]
    public static T Evaluate<T>(Op op, T t, T a, T b) where T : unmanaged, ILanes<T>
    {
        if (op == Op.BetaLogitAB)
        {
            T Along(double slope) => Incomplete.BetaLogit<T>(t, new(a, 1, 0), new(b, slope, 0)).Second;
            return 0.25 * (Along(1) - Along(-1));
        }

        // A formula asks for the value and its derivatives in turn, and one sum gives them all.
        ref Evaluation<T> last = ref Evaluation<T>.Last;
        Op kind = op < Op.BetaLogit ? Op.GammaLogit : Op.BetaLogit;
        T changed = (t ^ last.X) | (a ^ last.A) | (kind == Op.BetaLogit ? b ^ last.B : 0);
        if (kind != last.Kind || MemoryMarshal.AsBytes(Lane.Of(ref changed)).ContainsAnyExcept((byte)0))
        {
            last = new(kind, t, a, b, kind == Op.GammaLogit
                ? Incomplete.GammaLogit(t, a)
                : Incomplete.BetaLogit<T>(t, new(a, 1, 0), new(b, 0, 0)));
        }

        return op == kind ? last.Result.Value : op == kind + 1 ? last.Result.First : last.Result.Second;
    }

    // What compiled code calls, at each width.
    public static Vector512<double> Call(Vector512<double> t, Vector512<double> a, Vector512<double> b, Op op) =>
        Unsafe.BitCast<Wide, Vector512<double>>(Evaluate<Wide>(op, new(t), new(a), new(b)));

    public static Vector<double> Call(Vector<double> t, Vector<double> a, Vector<double> b, Op op) =>
        Unsafe.BitCast<Narrow, Vector<double>>(Evaluate<Narrow>(op, new(t), new(a), new(b)));

    public static Vector128<double> Call(Vector128<double> t, Vector128<double> a, Vector128<double> b, Op op) =>
        Vector128.Create(Evaluate<Scalar>(op, t[0], a[0], b[0]).Value);

    /// <summary>The derivative of a logit, or of its derivative in the first shape, given each operand's.</summary>
    public static Expr ChainRule(Expr f, Expr[] slopes)
    {
        bool beta = f.Op >= Op.BetaLogit;
        var (t, a, b) = (f.Operands[0], f.Operands[1], f.Operands[^1]);
        Expr Other(Op ofGamma, Op ofBeta) => Expr.Apply(beta ? ofBeta : ofGamma, f.Operands);
        Expr Digamma(Expr shape) => Expr.Apply(Op.Digamma, shape);

        // The logit's slope in t is the density of t over P (1 − P).
        Expr logit = Other(Op.GammaLogit, Op.BetaLogit),
            logDensity = beta
                ? LogGamma(a + b) - LogGamma(a) - LogGamma(b) - (a * Expr.Log1pExp(-t)) - (b * Expr.Log1pExp(t))
                : (a * t) - Expr.Exp(t) - LogGamma(a),
            inT = slopes[0] * Expr.Exp(logDensity + Expr.Log1pExp(logit) + Expr.Log1pExp(-logit));
        if (f == logit)
        {
            return inT + (slopes[1] * Other(Op.GammaLogitA, Op.BetaLogitA))
                - (beta ? slopes[2] * Expr.Apply(Op.BetaLogitA, -t, b, a) : 0);
        }

        Expr score = (beta ? Digamma(a + b) - Expr.Log1pExp(-t) : t) - Digamma(a),
            balance = Expr.Apply(Op.Logistic, logit) - Expr.Apply(Op.Logistic, -logit);
        return (inT * (score + (f * balance))) + (slopes[1] * Other(Op.GammaLogitAA, Op.BetaLogitAA))
            + (beta ? slopes[2] * Expr.Apply(Op.BetaLogitAB, t, a, b) : 0);
    }

    private static Expr LogGamma(Expr shape) => Expr.Apply(Op.LogGamma, shape);

    private readonly record struct Evaluation<T>(Op Kind, T X, T A, T B, Jet<T> Result)
        where T : unmanaged, ILanes<T>
    {
        [ThreadStatic]
        public static Evaluation<T> Last;
    }
}
