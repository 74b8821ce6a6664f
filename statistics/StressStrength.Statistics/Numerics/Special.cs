using MathNet.Numerics;
using StressStrength.Statistics.Lanes;

namespace StressStrength.Statistics.Numerics;

/// <summary>The functions that formulas may need beside exp and log.</summary>
internal enum Special
{
    /// <summary>exp(x) − 1.</summary>
    Expm1,

    /// <summary>log(1 + x).</summary>
    Log1p,

    /// <summary>log(1 + exp(x)).</summary>
    Log1pExp,

    /// <summary>The log of the standard normal cdf.</summary>
    LogPhi,

    /// <summary>The standard normal quantile.</summary>
    Probit,
    Atan,
    Sin,
    Cos,
}

internal static class Specials
{
    [MethodImpl(AggressiveOptimization)]
    public static T Value<T>(this Special function, T x)
        where T : unmanaged, ILanes<T> =>
        function switch
        {
            Special.Expm1 => LaneMath.Expm1(x),
            Special.Log1p => LaneMath.Log1p(x),
            Special.Log1pExp => T.Max(0, x) + LaneMath.Log1p(T.Exp(-T.Abs(x))),
            Special.LogPhi => Lane.Map(x, StandardNormal.LogCdf),
            Special.Probit => Lane.Map(x, p =>
                p is >= 0 and <= 1 ? -Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * p) : double.NaN
            ),
            Special.Atan => Lane.Map(x, Math.Atan),
            Special.Sin => Lane.Map(x, Math.Sin),
            _ => Lane.Map(x, Math.Cos),
        };

    /// <summary>The first derivative, given the value.</summary>
    public static T Slope<T>(this Special function, T x, T value)
        where T : IReal<T> =>
        function switch
        {
            Special.Expm1 => T.Exp(x),
            Special.Log1p => T.Exp(-value),
            Special.Log1pExp => T.Exp(-T.Apply(function, -x)),
            Special.LogPhi => T.Exp((-0.5 * x * x) - StandardNormal.LogRootTwoPi - value),
            Special.Probit => T.Exp((0.5 * value * value) + StandardNormal.LogRootTwoPi),
            Special.Atan => 1 / (1 + (x * x)),
            Special.Sin => T.Apply(Special.Cos, x),
            _ => -T.Apply(Special.Sin, x),
        };

    /// <summary>The second derivative, given the value and the first.</summary>
    public static double Bend(this Special function, double x, double value, double slope) =>
        function switch
        {
            Special.Expm1 => slope,
            Special.Log1p => -slope * slope,
            Special.Log1pExp => slope * Math.Exp(-value),
            Special.LogPhi => -slope * (x + slope),
            Special.Probit => value * slope * slope,
            Special.Atan => -2 * x * slope * slope,
            _ => -value,
        };
}
