using StressStrength.Statistics.Lanes;
using StressStrength.Statistics.Numerics;
using StressStrength.Statistics.Sampling;

namespace StressStrength.Statistics.Families;

/// <summary>F = exp(−(x / scale)^−shape): the Weibull's formulas, mirrored in t = log x.</summary>
internal readonly struct InverseWeibull : IBaseline
{
    public static string Name => "inverse-weibull";

    public static IReadOnlyList<Parameter> Parameters => Weibull.Parameters;

    public static bool Reversed => true;

    public static Support Support => Support.Logarithmic;

    [MethodImpl(AggressiveInlining)]
    public static T MultiplierPower<T>(T shape)
        where T : IReal<T> => shape;

    [MethodImpl(AggressiveInlining)]
    public static (T Exposure, T LogIntensity) At<T>(T t, in Point<T> point)
        where T : IReal<T>
    {
        T logExposure = point.LogMultiplier - (point.First * t);
        return (T.Exp(logExposure), logExposure + T.Log(point.First) - t);
    }

    public static void Invert<T>(Span<T> exposures, in Point<Scalar> point)
        where T : unmanaged, ILanes<T> => Weibull.Invert(exposures, point with { First = -point.First });

    [MethodImpl(AggressiveInlining)]
    public static Prepared<T> Prepare<T>(T t, in Point<T> point)
        where T : unmanaged, ILanes<T> => Weibull.Prepare(-t, point);

    [MethodImpl(AggressiveInlining)]
    public static Slopes<T> Differentiate<T>(T t, in Prepared<T> row, in Point<T> point)
        where T : unmanaged, ILanes<T> => Weibull.Differentiate(-t, row, point);

    [MethodImpl(AggressiveInlining)]
    public static (T G1, T G11) Common<T>(T shape)
        where T : unmanaged, ILanes<T> => Weibull.Common(shape);

    /// <summary>Survivors make the score straighter in the shape than the Weibull's is.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Bend<T>(T shape, T step)
        where T : unmanaged, ILanes<T> => step * shape / T.Fma(step, -0.5, shape);

    public static (T First, T Second) Start<T>(int which, in Spread<T> spread)
        where T : unmanaged, ILanes<T> => Weibull.Start(which, spread);

    [MethodImpl(AggressiveInlining)]
    public static (T First, T Second) Reach<T>(T shape, T unused, in Spread<T> spread)
        where T : unmanaged, ILanes<T> => Weibull.Reach(shape, unused, spread);
}
