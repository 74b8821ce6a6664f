using StressStrength.Statistics.Lanes;
using StressStrength.Statistics.Numerics;
using StressStrength.Statistics.Sampling;

namespace StressStrength.Statistics.Families;

/// <summary>S = exp(−(x / scale)^shape). With t = log x, the baseline is exp(shape · t).</summary>
internal readonly struct Weibull : IBaseline
{
    /// <summary>π / √6: the standard deviation of shape · t.</summary>
    private const double GumbelDeviation = 1.2825498301618641;

    public static string Name => "weibull";

    public static IReadOnlyList<Parameter> Parameters { get; } =
        [new("shape", Domain.Positive), new("scale", Domain.Positive, UnitPower: 1)];

    public static bool LogAxis => true;

    public static T MultiplierPower<T>(T shape)
        where T : unmanaged, IReal<T> => -shape;

    [MethodImpl(AggressiveInlining)]
    public static (T Exposure, T LogIntensity) At<T>(T t, in Point<T> point)
        where T : unmanaged, IReal<T>
    {
        T logExposure = point.LogMultiplier + (point.First * t);
        return (T.Exp(logExposure), logExposure + T.Log(point.First) - t);
    }

    [MethodImpl(AggressiveInlining)]
    public static T Invert<T>(T exposure, in Point<T> point)
        where T : unmanaged, ILanes<T> => (T.Log(exposure) - point.LogMultiplier) * (1 / point.First);

    [MethodImpl(AggressiveInlining)]
    public static Slopes<T> Differentiate<T>(T t, in Point<T> point)
        where T : unmanaged, ILanes<T>
    {
        T y = T.Exp(T.Fma(point.First, t, point.LogMultiplier));
        T inverse = 1 / point.First;
        return new() { Y = y, Y1 = y * t, Y11 = y * t * t, G1 = inverse + t, G11 = -inverse * inverse };
    }

    public static (T First, T Second) Start<T>(int which, in Spread<T> spread)
        where T : unmanaged, ILanes<T> => (GumbelDeviation / spread.Deviation, 0);

    [MethodImpl(AggressiveInlining)]
    public static (T First, T Second) Reach<T>(T shape, T unused, in Spread<T> spread)
        where T : unmanaged, ILanes<T> => (shape, 1);
}
