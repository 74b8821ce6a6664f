using StressStrength.Statistics.Lanes;
using StressStrength.Statistics.Numerics;
using StressStrength.Statistics.Sampling;

namespace StressStrength.Statistics.Families;

/// <summary>
/// The generalised linear failure rate: F = (1 − e^−z)^power with z = a·x + b·x²/2. The baseline is −log(1 − e^−z).
/// </summary>
internal readonly struct Glfr : IBaseline
{
    public static string Name => "glfr";

    public static IReadOnlyList<Parameter> Parameters { get; } =
    [
        new("a", Domain.NonNegative, UnitPower: -1),
        new("b", Domain.NonNegative, UnitPower: -2),
        new("power", Domain.Positive),
    ];

    public static bool HasSecond => true;

    public static bool Reversed => true;

    /// <summary>One on each face, b = 0 and a = 0.</summary>
    public static int Starts => 2;

    public static bool Multimodal => true;

    [MethodImpl(AggressiveInlining)]
    public static (T Exposure, T LogIntensity) At<T>(T x, in Point<T> point)
        where T : IReal<T>
    {
        T z = Z(x, point),
            baseline = -T.Log1mExp(z);
        return (
            point.Multiplier * baseline,
            point.LogMultiplier + T.Log(point.First + (point.Second * x)) - z + baseline
        );
    }

    [MethodImpl(AggressiveOptimization)]
    public static void Invert<T>(Span<T> exposures, in Point<Scalar> point)
        where T : unmanaged, ILanes<T>
    {
        // The bounds keep a baseline that has underflowed to 0 or to infinity from giving 0/0.
        T a = point.First.Value,
            b = point.Second.Value,
            share = 1 / point.Multiplier.Value;
        foreach (ref T exposure in exposures)
        {
            exposure *= share;
        }

        QuickMath.OtherTail(exposures);
        foreach (ref T z in exposures)
        {
            z = T.Min(750, T.Max(1e-300, z));
            z = 2 * z / (a + T.Sqrt(T.Fma(2 * b, z, a * a)));
        }
    }

    /// <summary>The spare is q = 1 / (e^z − 1), the baseline's slope in −z.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Prepared<T> Prepare<T>(T x, in Point<T> point)
        where T : unmanaged, ILanes<T>
    {
        T decay = QuickMath.Decay(-Z(x, point), out T complement);
        return new()
        {
            Exposure = -point.Multiplier * LaneMath.LogOfComplement(decay, complement),
            Spare = decay / complement,
        };
    }

    [MethodImpl(AggressiveInlining)]
    public static Slopes<T> Differentiate<T>(T x, in Prepared<T> row, in Point<T> point)
        where T : unmanaged, ILanes<T>
    {
        // z has slopes x and u; the baseline has slope −q and bend q (1 + q) in z; log(a + bx) has slopes r and r·x.
        T u = 0.5 * x * x,
            q = row.Spare,
            bend = T.Fma(q, q, q),
            r = 1 / T.Fma(point.Second, x, point.First),
            rx = r * x;
        T slope = -point.Multiplier * q,
            bend11 = bend * x * x,
            bend12 = bend * x * u,
            bend22 = bend * u * u;
        return new()
        {
            Y1 = slope * x,
            Y2 = slope * u,
            Y11 = point.Multiplier * bend11,
            Y12 = point.Multiplier * bend12,
            Y22 = point.Multiplier * bend22,
            G1 = r - ((1 + q) * x),
            G2 = rx - ((1 + q) * u),
            G11 = bend11 - (r * r),
            G12 = bend12 - (r * rx),
            G22 = bend22 - (rx * rx),
        };
    }

    public static (T First, T Second) Start<T>(int which, in Spread<T> spread)
        where T : unmanaged, ILanes<T> => which == 0 ? (1.4 / spread.Mean, 0) : (0, 1 / (spread.Mean * spread.Mean));

    /// <summary>
    /// The rate a + bx that is the geometric mean of the two, both at the first failure and well past the mean.
    /// </summary>
    public static (T First, T Second) Between<T>(
        (T First, T Second) one,
        (T First, T Second) other,
        in Spread<T> spread
    )
        where T : unmanaged, ILanes<T>
    {
        T Rate(T x) => T.Sqrt(T.Fma(one.Second, x, one.First) * T.Fma(other.Second, x, other.First));
        T near = spread.FirstFailure,
            far = near + spread.Mean;
        T b = T.Max(0, (Rate(far) - Rate(near)) / spread.Mean);
        return (T.Max(0, Rate(near) - (b * near)), b);
    }

    /// <summary>
    /// The rate a + bx is most sensitive to a at the first failure, which is why a peak can be narrow and lie close to
    /// a = 0. For b, this is the value that alone would give z its present size at the mean.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static (T First, T Second) Reach<T>(T a, T b, in Spread<T> spread)
        where T : unmanaged, ILanes<T> => (T.Fma(b, spread.FirstFailure, a), b + (2 * a / spread.Mean));

    [MethodImpl(AggressiveInlining)]
    public static bool SumQuickly<T>(LaneSample<T> sample, in Point<T> point, ref RowSums<T> sums)
        where T : unmanaged, ILanes<T> => GlfrSums.TryCompute(sample, point, ref sums);

    public static T? HeightQuickly<T>(LaneSample<T> sample, in Point<T> point)
        where T : unmanaged, ILanes<T> => sample.Source is null ? null : GlfrSums.Height(sample, point);

    [MethodImpl(AggressiveInlining)]
    private static T Z<T>(T x, in Point<T> point)
        where T : IReal<T> => x * (point.First + (0.5 * point.Second * x));
}
