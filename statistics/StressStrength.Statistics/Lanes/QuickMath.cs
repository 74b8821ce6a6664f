namespace StressStrength.Statistics.Lanes;

/// <summary>
/// Shorter forms of <see cref="LaneMath"/> for the innermost loops. Their error is a thousandth of that at which a fit
/// stops, and like it they give the same bits in every lane at every width.
/// </summary>
internal static class QuickMath
{
    /// <summary>For the steps of a fit, which need no more: within 1e-12, in two thirds of the time.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Exp<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        T excess = Reduce(T.Min(709, x), out T scale);
        return T.Fma(scale, excess, scale);
    }

    /// <summary><see cref="LaneMath.Decay"/> of −x, as <see cref="Exp"/> is to <see cref="LaneMath.Exp"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Decay<T>(T x, out T complement)
        where T : unmanaged, ILanes<T>
    {
        T excess = Reduce(x, out T scale);
        complement = T.Fma(-scale, excess, 1 - scale);
        return T.Fma(scale, excess, scale);
    }

    /// <summary>
    /// For drawing, which needs no more: <see cref="LaneMath.LogOfNormal"/> to within 1e-13 of its size.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static T Log<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        T mantissa = LaneMath.Mantissa(x, out T exponent),
            s = (mantissa - 1) / (mantissa + 1),
            square = s * s;
        T series = T.Fma(T.Fma(square, 0.19608245305704075, 0.22174240003765905), square, 0.28572166372494656);
        series = T.Fma(
            T.Fma(T.Fma(series, square, 0.39999994889749985), square, 0.6666666667958581),
            square,
            1.9999999999999472
        );
        return T.Fma(s, series, exponent * LaneMath.Ln2);
    }

    /// <summary>
    /// Within 2 ulp, for x from 1e-307 to 1e307. On eight lanes it takes half the time of the instruction.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static T Sqrt<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        // Halving the exponent guesses 1 / √x to 4%. Goldschmidt's steps then square the error of √x and of 1 / 2√x.
        T guess = T.AddBits(~T.ShiftRight(x, 1), T.FromBits(0x5FE6EB50C7B537A9)),
            root = x * guess,
            half = 0.5 * guess;
        T error = T.Fma(-root, half, 0.5);
        (root, half) = (T.Fma(root, error, root), T.Fma(half, error, half));
        error = T.Fma(-root, half, 0.5);
        (root, half) = (T.Fma(root, error, root), T.Fma(half, error, half));
        root = T.Fma(T.Fma(-root, root, x), half, root);
        return T.Fma(T.Fma(-root, root, x), half, root);
    }

    /// <summary>
    /// Replaces each z by −log(1 − exp(−z)), which turns −log S into −log F and back. The exp and the log each get a
    /// loop of their own, which keeps more of them in flight.
    /// </summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public static void OtherTail<T>(Span<T> values)
        where T : unmanaged, ILanes<T>
    {
        // Whichever of exp(−z) and its complement is smaller has the digits. A minus sign marks the first.
        foreach (ref T z in values)
        {
            T decay = Decay(-z, out T complement);
            z = T.Select(decay < complement, -decay, T.Max(LaneMath.SmallestNormal, complement));
        }

        foreach (ref T smaller in values)
        {
            T one = (smaller <= 0) & 1,
                complement = one + smaller;
            smaller = complement - one - smaller - Log(complement);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static T Reduce<T>(T x, out T scale)
        where T : unmanaged, ILanes<T>
    {
        x = T.Max(-709, x);
        T rounded = T.Fma(x, LaneMath.Log2OfE, LaneMath.Rounder),
            r = T.Fma(rounded - LaneMath.Rounder, -LaneMath.Ln2, x),
            square = r * r;
        scale = T.ShiftLeft(rounded, LaneMath.MantissaBits);
        T series = T.Fma(r, 2.761757684835413e-06, 2.4867883453521802e-05);
        series = T.Fma(series, square, T.Fma(r, 0.00019841224581544105, 0.001388883909064138));
        series = T.Fma(series, square, T.Fma(r, 0.008333333344209506, 0.041666666786337556));
        series = T.Fma(series, square, T.Fma(r, 0.16666666666662583, 0.4999999999995507));
        return T.Fma(series, square, r);
    }
}
