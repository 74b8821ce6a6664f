using StressStrength.Statistics.Lanes;
using StressStrength.Statistics.Numerics;
using StressStrength.Statistics.Sampling;

namespace StressStrength.Statistics.Families;

/// <summary>S = exp(−rate · x). The baseline is x, and has no parameter.</summary>
internal readonly struct Exponential : IBaseline
{
    public static string Name => "exponential";

    public static IReadOnlyList<Parameter> Parameters { get; } = [new("rate", Domain.Positive, UnitPower: -1)];

    public static bool HasFirst => false;

    [MethodImpl(AggressiveInlining)]
    public static (T Exposure, T LogIntensity) At<T>(T x, in Point<T> point)
        where T : IReal<T> => (point.Multiplier * x, point.LogMultiplier);

    public static void Invert<T>(Span<T> exposures, in Point<Scalar> point)
        where T : unmanaged, ILanes<T>
    {
        T mean = 1 / point.Multiplier.Value;
        foreach (ref T exposure in exposures)
        {
            exposure *= mean;
        }
    }

    [MethodImpl(AggressiveInlining)]
    public static Prepared<T> Prepare<T>(T x, in Point<T> point)
        where T : unmanaged, ILanes<T> => new() { Exposure = point.Multiplier * x };

    [MethodImpl(AggressiveInlining)]
    public static Slopes<T> Differentiate<T>(T x, in Prepared<T> row, in Point<T> point)
        where T : unmanaged, ILanes<T> => default;

    public static (T First, T Second) Start<T>(int which, in Spread<T> spread)
        where T : unmanaged, ILanes<T> => (0, 0);

    [MethodImpl(AggressiveInlining)]
    public static (T First, T Second) Reach<T>(T none, T unused, in Spread<T> spread)
        where T : unmanaged, ILanes<T> => (1, 1);
}
