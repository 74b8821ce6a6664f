using StressStrength.Statistics.Lanes;
using StressStrength.Statistics.Numerics;
using StressStrength.Statistics.Sampling;

namespace StressStrength.Statistics.Families;

/// <summary>S = exp(−rate · (x − location)²) for x above the location.</summary>
internal readonly struct Rayleigh : IBaseline
{
    public static string Name => "rayleigh";

    public static IReadOnlyList<Parameter> Parameters { get; } =
    [new("location", Domain.Threshold, UnitPower: 1), new("rate", Domain.Positive, UnitPower: -2)];

    public static Support Support => Support.Line;

    /// <summary>A tight cluster of early failures can make a second peak, very close under the first of them.</summary>
    public static int Starts => 2;

    [MethodImpl(AggressiveInlining)]
    public static (T Exposure, T LogIntensity) At<T>(T x, in Point<T> point)
        where T : IReal<T>
    {
        T gap = T.PositivePart(x - point.First);
        return (point.Multiplier * gap * gap, point.LogMultiplier + T.Log(2 * gap));
    }

    [MethodImpl(AggressiveOptimization)]
    public static void Invert<T>(Span<T> exposures, in Point<Scalar> point)
        where T : unmanaged, ILanes<T>
    {
        T location = point.First.Value,
            scale = 1 / Math.Sqrt(point.Multiplier.Value);
        foreach (ref T exposure in exposures)
        {
            exposure = T.Fma(QuickMath.Sqrt(exposure), scale, location);
        }
    }

    [MethodImpl(AggressiveInlining)]
    public static Prepared<T> Prepare<T>(T x, in Point<T> point)
        where T : unmanaged, ILanes<T>
    {
        T gap = T.PositivePart(x - point.First);
        return new() { Exposure = point.Multiplier * gap * gap };
    }

    [MethodImpl(AggressiveInlining)]
    public static Slopes<T> Differentiate<T>(T x, in Prepared<T> row, in Point<T> point)
        where T : unmanaged, ILanes<T>
    {
        T gap = x - point.First,
            inside = gap > 0;
        T twice = inside & (2 * point.Multiplier),
            g1 = inside & (-1 / gap);
        return new()
        {
            Y1 = -twice * gap,
            Y11 = twice,
            G1 = g1,
            G11 = -g1 * g1,
        };
    }

    /// <summary>The score is close to linear in the log of the gap below the first failure.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Bend<T>(T gap, T step)
        where T : unmanaged, ILanes<T> => step * gap / T.Fma(step, 0.7, gap);

    public static (T First, T Second) Start<T>(int which, in Spread<T> spread)
        where T : unmanaged, ILanes<T> => (spread.FirstFailure - (spread.Deviation * (which == 0 ? 1 : 1e-4)), 0);

    [MethodImpl(AggressiveInlining)]
    public static (T First, T Second) Reach<T>(T location, T unused, in Spread<T> spread)
        where T : unmanaged, ILanes<T> => (spread.FirstFailure - location, 1);

    [MethodImpl(AggressiveInlining)]
    public static void FitQuickly<T>(Pair<LaneSample<T>> samples, in Spread<T> spread, ref LaneSummit<T> at)
        where T : unmanaged, ILanes<T> => RayleighProducts.Fit(samples, spread.FirstFailure, ref at);
}
