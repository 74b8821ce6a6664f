using MathNet.Numerics;

namespace StressStrength.Statistics.Numerics;

/// <summary>
/// The functions that formulas need beside exp and log. None calls the system's library or takes a branch, so each
/// serves lanes and the compiler alike. The errors given are for the exp and log of <see cref="LaneMath"/>.
/// </summary>
internal static class Special
{
    /// <summary>Where the map of |z| onto (−1, 1) in <see cref="LogPhi"/> has its middle.</summary>
    private const double MillsMiddle = 5;

    /// <summary>A Chebyshev fit of (a + 5) · Φ(−a) · exp(a² / 2) in (a − 5) / (a + 5), highest power first.</summary>
    private static ReadOnlySpan<double> Mills =>
        [
            -1.4191921893580604e-10, -7.842796363635921e-10, 1.322102962781694e-09, 9.268659037027118e-09,
            -7.068045653980906e-09, -6.740161179772032e-08, 3.87533092243584e-08, 4.334561019475754e-07,
            -3.337060350835977e-07, -2.768861633372941e-06, 3.979457180792049e-06, 1.6680843519640492e-05,
            -4.976236467507681e-05, -5.9375585163440916e-05, 0.0005448989774454366, -0.0007978694284287862,
            -0.002993376760347635, 0.02079506680331947, -0.06911863870695671, 0.16502036617018967, -0.31353315667128584,
            0.49530561596998063, -0.6653825028900568, 0.769193049750063,
        ];

    /// <summary>Likewise of a / r in (log r − 1.91) / 1.75, where Φ(−a) = exp(−r² / 2).</summary>
    private static ReadOnlySpan<double> Probit =>
        [
            6.479295418262861e-08, -7.108557707256627e-08, -4.886063341934199e-07, 6.68558826091871e-07,
            1.5985639510521817e-06, -3.060030782744467e-06, -2.4733417355962837e-06, 8.998735468842489e-06,
            -1.285898462949522e-06, -1.8020926401273155e-05, 1.940320673452869e-05, 1.9334343310541218e-05,
            -6.403134509078258e-05, 2.558317066011119e-05, 0.00013758978725980325, -0.00028762399128527314,
            0.00024241864689275765, -0.0007153191736941814, 0.005572750241291092, -0.024614410715652874,
            0.0721331846223067, -0.15299433589263994, 0.23810583738008054, -0.2622807613095531, 0.1847910363338191,
            0.9368883804957543,
        ];

    /// <summary>log(1 + x), within 3 ulp. The second term restores what rounding the sum lost.</summary>
    public static T Log1p<T>(T x) where T : IReal<T>
    {
        T sum = 1 + x;
        return T.Log(sum) + ((sum > 0) & (sum < 4) & ((x - (sum - 1)) * (1 / sum)));
    }

    /// <summary>
    /// log(1 − exp(−z)) for z ≥ 0, within 4 ulp. The second term restores what rounding the complement lost, which is
    /// everything once z passes 37.
    /// </summary>
    public static T Log1mExp<T>(T z) where T : IReal<T>
    {
        T complement = -T.Expm1(-z);
        return T.Log(complement) + (1 - complement - T.Exp(-z));
    }

    /// <summary>log(1 + exp(x)), within 4 ulp.</summary>
    public static T Log1pExp<T>(T x) where T : IReal<T> => T.Max(0, x) + Log1p(T.Exp(-T.Abs(x)));

    /// <summary>log(1 − exp(−exp z)), which is z itself long before exp z underflows.</summary>
    public static T Log1mExpExp<T>(T z) where T : IReal<T> => T.Select(z < -36, z, Log1mExp(T.Exp(z)));

    /// <summary>log(exp x + exp y).</summary>
    public static T LogAddExp<T>(T x, T y) where T : IReal<T> => T.Max(x, y) + Log1p(T.Exp(-T.Abs(x - y)));

    /// <summary>1 / (1 + exp(−x)), within 4 ulp.</summary>
    public static T Logistic<T>(T x) where T : IReal<T>
    {
        T odds = T.Exp(-T.Abs(x));
        return T.Max(x > 0 & 1, odds) * (1 / (1 + odds));
    }

    /// <summary>1 / (exp(z) − 1), in a form that cannot overflow for a large z.</summary>
    public static T ReciprocalExpm1<T>(T z) where T : IReal<T> => T.Exp(-z) * (1 / -T.Expm1(-z));

    /// <summary>The log of the standard normal cdf, within 1e-13 of its size in both tails.</summary>
    public static T LogPhi<T>(T z) where T : IReal<T>
    {
        T inverse = 1 / (T.Abs(z) + MillsMiddle),
            ratio = inverse * Polynomial(T.Fma(inverse, -2 * MillsMiddle, 1), Mills),
            exponent = -(0.5 * z * z);
        T upper = z > 0,
            tail = ratio * T.Exp(exponent),
            complement = 1 - tail;
        return T.Log(T.Select(upper, complement, ratio)) + T.Select(upper, 1 - complement - tail, exponent);
    }

    /// <summary>The z with this <see cref="LogPhi"/>, within 1e-13, as far as either tail is a double.</summary>
    public static T InverseLogPhi<T>(T log) where T : IReal<T>
    {
        T upper = log > -LaneMath.Ln2,
            square = T.Min(1e300, -2 * T.Select(upper, Log1mExp(-log), log));
        T size = T.Sqrt(square) * Polynomial(T.Min(1, T.Fma(T.Log(square), 0.5 / 1.75, -1.91 / 1.75)), Probit);
        return T.Select(upper, size, -size);
    }

    /// <summary>Within 1e-15 of its size. Three halvings of the angle leave a short Taylor series.</summary>
    public static T Atan<T>(T x) where T : IReal<T>
    {
        x = T.Min(1e150, T.Max(-1e150, x));
        for (int halvings = 0; halvings < 3; halvings++)
        {
            x /= 1 + T.Sqrt(T.Fma(x, x, 1));
        }

        ReadOnlySpan<double> series =
        [
            1.0 / 23, 1.0 / 21, 1.0 / 19, 1.0 / 17, 1.0 / 15, 1.0 / 13, 1.0 / 11, 1.0 / 9, 1.0 / 7, 1.0 / 5, 1.0 / 3, 1,
        ];
        return 8 * x * Polynomial(-(x * x), series);
    }

    /// <summary>sin(x + turns · π) for 0 or ½ turns, within 1e-15 of its size for |x| up to 1e6.</summary>
    public static T Sine<T>(T x, double turns) where T : IReal<T>
    {
        // Adding this rounds to a whole number, and leaves it in the low bits.
        const double Rounder = 6755399441055744,
            PiRemainder = 1.2246467991473532e-16;
        T rounded = T.Fma(x, Constants.InvPi, turns) + Rounder,
            halfTurns = rounded - Rounder - turns,
            angle = T.Fma(halfTurns, -PiRemainder, T.Fma(halfTurns, -Math.PI, x));
        T series = 1;
        for (int power = 23; power > 1; power -= 2)
        {
            series = T.Fma(series, angle * angle * (-1.0 / (power * (power - 1))), 1);
        }

        T sign = T.ShiftLeft(rounded, 63) | 1;
        return sign * angle * series;
    }

    /// <summary>Horner's rule on the odd and the even powers apart, so that fewer steps wait on each other.</summary>
    private static T Polynomial<T>(T x, ReadOnlySpan<double> highestFirst) where T : IReal<T>
    {
        T square = x * x,
            odd = highestFirst[0],
            even = highestFirst[1];
        for (int i = 2; i < highestFirst.Length; i += 2)
        {
            odd = T.Fma(odd, square, highestFirst[i]);
            even = T.Fma(even, square, highestFirst[i + 1]);
        }

        return T.Fma(odd, x, even);
    }
}
