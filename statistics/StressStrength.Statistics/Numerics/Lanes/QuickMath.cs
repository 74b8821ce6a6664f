namespace StressStrength.Statistics.Numerics;

/// <summary>
/// Shorter forms of <see cref="LaneMath"/> with no branches, for compiled code and for drawing. Their error is a
/// thousandth of that at which a fit stops, and they too give the same bits in every lane at every width.
/// </summary>
internal static class QuickMath
{
    /// <summary>Within 1e-12. Gives 0 below about −708.7, and infinity above about 709.4.</summary>
    public static T Exp<T>(T x, bool isNegative) where T : IReal<T> => (Reduce(x, isNegative, out T scale) + 1) * scale;

    /// <summary>exp(x) − 1, within 1e-12. All but its last step is shared with <see cref="Exp"/>.</summary>
    public static T Expm1<T>(T x, bool isNegative) where T : IReal<T>
    {
        T excess = Reduce(x, isNegative, out T scale);
        return T.Fma(scale, excess, scale - 1);
    }

    /// <summary><see cref="LogOfNormal"/> for every double, with the subnormal ones taken as 0.</summary>
    public static T Log<T>(T x) where T : IReal<T> =>
        T.Select((x >= 0) & (x < LaneMath.SmallestNormal), double.NegativeInfinity, LogOfPositive(x));

    /// <summary>The same, but NaN at 0, since a mask's bits are a NaN.</summary>
    public static T LogOfPositive<T>(T x)
        where T : IReal<T> => T.Max(LogOfNormal(x), x - double.MaxValue) | ~(x >= LaneMath.SmallestNormal);

    /// <summary>Within 1e-13 of its size, for positive, finite, normal x only.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T LogOfNormal<T>(T x) where T : IReal<T>
    {
        T mantissa = LaneMath.Mantissa(x, out T exponent),
            s = (mantissa - 1) / (mantissa + 1),
            square = s * s;
        T series = T.Fma(T.Fma(square, 0.19608245305704075, 0.22174240003765905), square, 0.28572166372494656);
        series = T.Fma(
            T.Fma(T.Fma(series, square, 0.39999994889749985), square, 0.6666666667958581), square, 1.9999999999999472);
        return T.Fma(s, series, exponent * LaneMath.Ln2);
    }

    /// <summary>Within 2 ulp, from 1e-307 to 1e307. On eight lanes it takes half the instruction's time.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Sqrt<T>(T x) where T : IReal<T>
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

    private static T Reduce<T>(T x, bool isNegative, out T scale) where T : IReal<T>
    {
        x = T.Max(-709, isNegative ? x : T.Min(710, x));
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
