using StressStrength.Statistics.Lanes;
using StressStrength.Statistics.Numerics;
using StressStrength.Statistics.Sampling;

namespace StressStrength.Statistics.Families;

/// <summary>
/// The formulas of a multiplier family: S = exp(−exposure), or F = exp(−exposure) if it is reversed, where the
/// exposure is a multiplier times a baseline H(x). The baseline has up to two parameters, and the last
/// parameter sets the multiplier.
/// </summary>
internal interface IBaseline
{
    static abstract string Name { get; }

    static abstract IReadOnlyList<Parameter> Parameters { get; }

    static virtual bool HasFirst => true;

    static virtual bool HasSecond => false;

    static virtual bool Reversed => false;

    static virtual Support Support => Support.Positive;

    /// <summary>How many points the general fitter climbs from.</summary>
    static virtual int Starts => 1;

    /// <summary>Whether two peaks are common, so that even a resample must climb from both its starts.</summary>
    static virtual bool Multimodal => false;

    /// <summary>The multiplier is the last parameter raised to this power.</summary>
    [MethodImpl(AggressiveInlining)]
    static virtual T MultiplierPower<T>(T first)
        where T : IReal<T> => 1;

    /// <summary>The exposure, and the log of the size of its derivative in x.</summary>
    static abstract (T Exposure, T LogIntensity) At<T>(T position, in Point<T> point)
        where T : IReal<T>;

    /// <summary>Replaces each exposure, from 1e-307 up, by the position that has it.</summary>
    static abstract void Invert<T>(Span<T> exposures, in Point<Scalar> point)
        where T : unmanaged, ILanes<T>;

    /// <summary>
    /// The slow part of <see cref="Differentiate"/>. As a loop of its own, it keeps more rows in flight.
    /// </summary>
    static abstract Prepared<T> Prepare<T>(T position, in Point<T> point)
        where T : unmanaged, ILanes<T>;

    /// <summary>The derivatives of <see cref="At"/>, worked by hand for speed. A test holds the two together.</summary>
    static abstract Slopes<T> Differentiate<T>(T position, in Prepared<T> prepared, in Point<T> point)
        where T : unmanaged, ILanes<T>;

    /// <summary>The part of the log intensity's derivatives in the first parameter that every row has alike.</summary>
    [MethodImpl(AggressiveInlining)]
    static virtual (T G1, T G11) Common<T>(T first)
        where T : unmanaged, ILanes<T> => (0, 0);

    /// <summary>
    /// A Newton step of the first parameter, bent to follow the curve on which the score is straightest.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    static virtual T Bend<T>(T reach, T step)
        where T : unmanaged, ILanes<T> => step;

    static abstract (T First, T Second) Start<T>(int which, in Spread<T> spread)
        where T : unmanaged, ILanes<T>;

    /// <summary>
    /// For a <see cref="Multimodal"/> baseline, a start halfway between two peaks, where a third may hide.
    /// </summary>
    static virtual (T First, T Second) Between<T>(
        (T First, T Second) one,
        (T First, T Second) other,
        in Spread<T> spread
    )
        where T : unmanaged, ILanes<T> => one;

    /// <summary>For each baseline parameter, a change that would alter the likelihood out of recognition.</summary>
    static abstract (T First, T Second) Reach<T>(T first, T second, in Spread<T> spread)
        where T : unmanaged, ILanes<T>;

    /// <summary>
    /// A short cut, if there is one, from the distributions that the samples were just drawn from to their fit. The
    /// lanes that it does not mark as arrived are climbed from wherever it leaves them.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    static virtual void FitQuickly<T>(Pair<LaneSample<T>> samples, in Spread<T> spread, ref LaneSummit<T> at)
        where T : unmanaged, ILanes<T>
    { }

    /// <summary>A short cut, if there is one for this sample, to the sums over its failures.</summary>
    [MethodImpl(AggressiveInlining)]
    static virtual bool SumQuickly<T>(LaneSample<T> sample, in Point<T> point, ref RowSums<T> sums)
        where T : unmanaged, ILanes<T> => false;

    /// <summary>Likewise, to their log-likelihood.</summary>
    [MethodImpl(AggressiveInlining)]
    static virtual T? HeightQuickly<T>(LaneSample<T> sample, in Point<T> point)
        where T : unmanaged, ILanes<T> => null;
}

/// <summary>The baseline's parameters and the multiplier.</summary>
internal struct Point<T>
    where T : IReal<T>
{
    public T First;
    public T Second;
    public T LogMultiplier;

    /// <summary>Only for a baseline whose last parameter is the multiplier itself; any other might overflow.</summary>
    public T Multiplier;

    [MethodImpl(AggressiveInlining)]
    public Point(T first, T second, T logMultiplier)
    {
        First = first;
        Second = second;
        LogMultiplier = logMultiplier;
        Multiplier = T.Exp(logMultiplier);
    }
}

/// <summary>A row's exposure, and one more number if the baseline has use for it.</summary>
internal struct Prepared<T>
{
    public T Exposure,
        Spare;
}

/// <summary>The derivatives of the exposure y and of the log intensity g in baseline parameters 1 and 2.</summary>
internal struct Slopes<T>
{
    public T Y1,
        Y2,
        Y11,
        Y12,
        Y22;
    public T G1,
        G2,
        G11,
        G12,
        G22;
}
