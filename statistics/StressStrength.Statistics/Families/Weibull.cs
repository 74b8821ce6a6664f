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

    public static Support Support => Support.Logarithmic;

    [MethodImpl(AggressiveInlining)]
    public static T MultiplierPower<T>(T shape)
        where T : IReal<T> => -shape;

    [MethodImpl(AggressiveInlining)]
    public static (T Exposure, T LogIntensity) At<T>(T t, in Point<T> point)
        where T : IReal<T>
    {
        T logExposure = point.LogMultiplier + (point.First * t);
        return (T.Exp(logExposure), logExposure + T.Log(point.First) - t);
    }

    [MethodImpl(AggressiveOptimization)]
    public static void Invert<T>(Span<T> exposures, in Point<Scalar> point)
        where T : unmanaged, ILanes<T>
    {
        T slope = 1 / point.First.Value,
            intercept = -point.LogMultiplier.Value / point.First.Value;
        foreach (ref T exposure in exposures)
        {
            exposure = T.Fma(QuickMath.Log(exposure), slope, intercept);
        }
    }

    [MethodImpl(AggressiveInlining)]
    public static Prepared<T> Prepare<T>(T t, in Point<T> point)
        where T : unmanaged, ILanes<T> =>
        new() { Exposure = QuickMath.Exp(T.Fma(point.First, t, point.LogMultiplier)) };

    [MethodImpl(AggressiveInlining)]
    public static Slopes<T> Differentiate<T>(T t, in Prepared<T> row, in Point<T> point)
        where T : unmanaged, ILanes<T> =>
        new()
        {
            Y1 = row.Exposure * t,
            Y11 = row.Exposure * t * t,
            G1 = t,
        };

    [MethodImpl(AggressiveInlining)]
    public static (T G1, T G11) Common<T>(T shape)
        where T : unmanaged, ILanes<T>
    {
        T inverse = 1 / shape;
        return (inverse, -inverse * inverse);
    }

    /// <summary>The score is close to linear in 1 / shape.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Bend<T>(T shape, T step)
        where T : unmanaged, ILanes<T> => step * shape / T.Fma(step, -0.85, shape);

    public static (T First, T Second) Start<T>(int which, in Spread<T> spread)
        where T : unmanaged, ILanes<T> => (GumbelDeviation / spread.Deviation, 0);

    [MethodImpl(AggressiveInlining)]
    public static (T First, T Second) Reach<T>(T shape, T unused, in Spread<T> spread)
        where T : unmanaged, ILanes<T> => (shape, 1);

    [MethodImpl(AggressiveInlining)]
    public static void FitQuickly<T>(Pair<LaneSample<T>> samples, in Spread<T> spread, ref LaneSummit<T> at)
        where T : unmanaged, ILanes<T> => WeibullSeries.Fit(samples, ref at);
}
