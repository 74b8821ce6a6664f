namespace StressStrength.Statistics.Numerics;

/// <summary>
/// The regularised incomplete gamma and beta functions, as logits, so that both tails keep their digits. The expansions
/// are DLMF 8.7.1, 8.9.2 and 8.17.22, differentiated term by term. Each lane stops at its own last term.
/// </summary>
/// <remarks>
/// A tail is within about 1e-12 of its size for shapes from 0.01 to 1,000, and loses a digit for each further decade.
/// Past a shape of about 1e7 the sums do not converge, and give NaN.
/// </remarks>
internal static class Incomplete
{
    private const int MostTerms = 50_000;

    /// <summary>A term below this share of its sum is the last.</summary>
    private const double Negligible = 1e-16;

    /// <summary>The logit of P(shape, x), with its derivatives in the shape.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static Jet<T> GammaLogit<T>(T logX, T shape) where T : unmanaged, ILanes<T>
    {
        logX = T.Min(700, logX);
        T x = T.Exp(logX);
        var a = new Jet<T>(shape, 1, 0);

        // The series is the quicker, and serves for as long as 1 − P is above about a thousandth.
        T lower = x < shape + (3 * T.Sqrt(shape)) + 3;
        Jet<T> sum = Jet<T>.Select(lower, GammaSeries(lower, x, shape), GammaFraction(~lower, x, a));
        // Row after row has the same shape.
        ref (T Shape, Jet<T> LogGamma) last = ref Remembered<T>.Last;
        if (T.Any(~((shape <= last.Shape) & (shape >= last.Shape) & (shape > 0))))
        {
            last = (shape, LogGamma(a));
        }

        return Logit((a * logX) + -x - last.LogGamma + sum.Log(), lower);
    }

    /// <summary>The logit of I(a, b) at the x that has a logit, with its derivatives along the shapes' own.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static Jet<T> BetaLogit<T>(T logitX, Jet<T> a, Jet<T> b) where T : unmanaged, ILanes<T>
    {
        T lower = Special.Logistic(logitX) * (a.Value + b.Value + 2) < a.Value + 1,
            logit = T.Select(lower, logitX, -logitX),
            x = Special.Logistic(logit);
        (a, b) = (Jet<T>.Select(lower, a, b), Jet<T>.Select(lower, b, a));
        var one = new Jet<T>(1, 0, 0);
        var fraction = new Fraction<T>(Lane.Mask<T>(true), one);
        for (int m = 0; m < MostTerms && T.Any(fraction.Open); m++)
        {
            Jet<T> middle = a + ((2.0 * m) + 1);
            fraction.Add((a + m) * (a + b + m) * ((middle + -1) * middle).Reciprocal() * -x, one);
            fraction.Add((b + (-1.0 - m)) * (middle * (middle + 1)).Reciprocal() * ((m + 1) * x), one);
        }

        Jet<T> powers = (a * -Special.Log1pExp(-logit)) - (b * Special.Log1pExp(logit));
        return Logit(powers + LogGamma(a + b) - LogGamma(a + 1) - LogGamma(b) + fraction.Result.Log(), lower);
    }

    /// <summary>Σ xⁿ / (a (a + 1) ⋯ (a + n)).</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static Jet<T> GammaSeries<T>(T open, T x, T shape) where T : unmanaged, ILanes<T>
    {
        T term = 1 / shape, first = -term * term, second = -2 * first * term;
        T sum = term, firsts = first, seconds = second;
        for (int n = 1; n < MostTerms && T.Any(open); n++)
        {
            T inverse = 1 / (shape + n), ratio = x * inverse;
            term *= ratio;
            first = T.Fma(first, ratio, -term * inverse);
            second = T.Fma(second, ratio, -2 * inverse * first);
            (sum, firsts, seconds) = (sum + (open & term), firsts + (open & first), seconds + (open & second));
            open &= term > Negligible * sum;
        }

        // A mask's bits are a NaN.
        return new(sum | open, firsts, seconds);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static Jet<T> GammaFraction<T>(T open, T x, Jet<T> a) where T : unmanaged, ILanes<T>
    {
        Jet<T> excess = (a * -1) + x;
        var fraction = new Fraction<T>(open, excess + 1);
        for (int n = 1; n < MostTerms && T.Any(fraction.Open); n++)
        {
            fraction.Add((a + -n) * n, excess + ((2.0 * n) + 1));
        }

        return fraction.Result;
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static Jet<T> LogGamma<T>(Jet<T> a)
        where T : unmanaged, ILanes<T> =>
        a.Into(GammaFunction.Log(a.Value), GammaFunction.LogDerivative(a.Value, 1),
            GammaFunction.LogDerivative(a.Value, 2));

    /// <summary>From the log of the lower tail, or else of the upper.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static Jet<T> Logit<T>(Jet<T> log, T lower) where T : unmanaged, ILanes<T>
    {
        T tail = LaneMath.Decay(-log.Value, out T other), slope = 1 / other;
        return log.Into(log.Value - T.Log(other), slope, tail * slope * slope) * T.Select(lower, 1, -1);
    }

    private static class Remembered<T>
        where T : unmanaged, ILanes<T>
    {
        [ThreadStatic]
        public static (T Shape, Jet<T> LogGamma) Last;
    }

    /// <summary>1 / (b₀ + a₁ / (b₁ + a₂ / ⋯)), summed by Steed's method.</summary>
    private struct Fraction<T> where T : unmanaged, ILanes<T>
    {
        public T Open;
        private Jet<T> ratio, change, sum;

        [MethodImpl(AggressiveInlining)]
        public Fraction(T open, Jet<T> first)
        {
            (Open, ratio) = (open, first.Reciprocal());
            (change, sum) = (ratio, ratio);
        }

        public readonly Jet<T> Result => new(sum.Value | Open, sum.First, sum.Second);

        [MethodImpl(AggressiveOptimization)]
        public void Add(in Jet<T> numerator, in Jet<T> denominator)
        {
            Jet<T> carried = numerator * ratio;
            ratio = (denominator + carried).Reciprocal();
            change *= carried * ratio * -1;
            sum = Jet<T>.Select(Open, sum + change, sum);
            Open &= change.Size > Negligible * sum.Size;
        }
    }
}
