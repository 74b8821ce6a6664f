namespace StressStrength.Statistics.Numerics;

/// <summary>
/// exp and log in which every lane at every width gets the same bits, whatever its neighbours hold. The runtime's
/// vector versions do not promise that. The series are Chebyshev fits on the reduced ranges, with their terms taken
/// in pairs to shorten the chain of dependent operations.
/// </summary>
internal static class LaneMath
{
    public const double Log2OfE = 1.4426950408889634;
    public const double Ln2 = 0.6931471805599453;
    private const double Ln2Remainder = 2.3190468138462996e-17;
    private const double TwoTo52 = 4503599627370496;

    /// <summary>Adding this rounds to a whole number and leaves it, biased as an exponent, in the low bits.</summary>
    public const double Rounder = (1.5 * TwoTo52) + 1023;
    public const double SmallestNormal = 2.2250738585072014e-308;
    public const int MantissaBits = 52;
    private const ulong One = 0x3FF0000000000000;
    private const ulong RootHalf = 0x3FE6A09E667F3BCD;

    /// <summary>Within 2 ulp. Gives 0 below about −708.7, and infinity above about 709.4.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Exp<T>(T x) where T : unmanaged, ILanes<T> => (Reduce(x, out T scale) + 1) * scale;

    /// <summary>exp(−z) and 1 − exp(−z) for z ≥ 0, each within 3 ulp.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Decay<T>(T z, out T complement) where T : unmanaged, ILanes<T>
    {
        T excess = Reduce(-z, out T scale);
        complement = T.Fma(-scale, excess, 1 - scale);
        return T.Fma(scale, excess, scale);
    }

    /// <summary>exp(x) − 1, within 3 ulp.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Expm1<T>(T x) where T : unmanaged, ILanes<T>
    {
        T excess = Reduce(x, out T scale);
        return T.Select(x > 709, scale, T.Fma(scale, excess, scale - 1));
    }

    /// <summary>
    /// log(1 − exp(−z)) from the two results of <see cref="Decay"/>, for z of 1e-307 or more. The second term
    /// restores what rounding the complement lost, which is everything once z passes 37.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static T LogOfComplement<T>(T decay, T complement)
        where T : unmanaged, ILanes<T> => LogOfNormal(complement) + (1 - complement - decay);

    /// <summary>Within 2 ulp, for every double.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Log<T>(T x) where T : unmanaged, ILanes<T> =>
        T.Any(~((x >= SmallestNormal) & (x <= double.MaxValue))) ? LogOfAny(x) : LogOfNormal(x);

    /// <summary>Within 2 ulp, for positive, finite, normal x only.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T LogOfNormal<T>(T x) where T : unmanaged, ILanes<T>
    {
        // log(1 + f) = 2 atanh(s), where s = f / (2 + f).
        T f = Mantissa(x, out T exponent) - 1,
            s = f / (f + 2);
        T square = s * s;
        T fourth = square * square;
        T low = T.Fma(T.Fma(square, 0.22222211130259878, 0.2857142862600327), fourth,
            T.Fma(square, 0.39999999999899444, 0.666666666666667));
        T high = T.Fma(fourth, 0.14616585424888623, T.Fma(square, 0.15331710618210773, 0.18182889455674947));
        T series = T.Fma(high, fourth * fourth, low);
        return T.Fma(exponent, Ln2, T.Fma(s, T.Fma(series, square, -f), f));
    }

    /// <summary>The m in [√½, √2) for which x = 2^exponent · m.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Mantissa<T>(T x, out T exponent) where T : IReal<T>
    {
        T shifted = T.AddBits(x, T.FromBits(One - RootHalf));
        exponent = (T.ShiftRight(shifted, MantissaBits) | TwoTo52) - (TwoTo52 + 1023);
        return T.AddBits(shifted & T.FromBits((1UL << MantissaBits) - 1), T.FromBits(RootHalf));
    }

    [MethodImpl(NoInlining)]
    private static T LogOfAny<T>(T x) where T : unmanaged, ILanes<T>
    {
        T subnormal = x < SmallestNormal;
        T log = LogOfNormal(T.Select(subnormal, x * TwoTo52, x)) - (subnormal & (MantissaBits * Ln2));
        T otherwise = T.Select(x >= 0, double.NegativeInfinity, double.NaN);
        return T.Select(x > 0, T.Select(x < double.PositiveInfinity, log, x), otherwise);
    }

    /// <summary>Splits exp(x) into scale · (1 + result), where scale is a power of two.</summary>
    [MethodImpl(AggressiveInlining)]
    private static T Reduce<T>(T x, out T scale) where T : unmanaged, ILanes<T>
    {
        x = T.Min(710, T.Max(-709, x));
        T rounded = T.Fma(x, Log2OfE, Rounder);
        T exponent = rounded - Rounder;
        T r = T.Fma(exponent, -Ln2Remainder, T.Fma(exponent, -Ln2, x));
        scale = T.ShiftLeft(rounded, MantissaBits);
        T square = r * r;
        T series = T.Fma(r, 2.510038549551032e-08, 2.7620088445409746e-07);
        series = T.Fma(series, square, T.Fma(r, 2.7557268459997064e-06, 2.4801521295954376e-05));
        series = T.Fma(series, square, T.Fma(r, 0.00019841269863053618, 0.0013888888917213717));
        series = T.Fma(series, square, T.Fma(r, 0.008333333333330062, 0.04166666666662413));
        series = T.Fma(series, square, T.Fma(r, 0.16666666666666669, 0.5000000000000001));
        return T.Fma(series, square, r);
    }
}
