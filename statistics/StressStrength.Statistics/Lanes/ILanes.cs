using System.Diagnostics.CodeAnalysis;
using StressStrength.Statistics.Numerics;

namespace StressStrength.Statistics.Lanes;

/// <summary>
/// Doubles side by side. Every operation is exactly rounded and confined to its lane, so a lane's result depends
/// neither on its neighbours nor on the width. A comparison gives a mask: all ones in the lanes where it holds.
/// </summary>
internal interface ILanes<T> : IReal<T>
    where T : unmanaged, ILanes<T>
{
    static abstract int Count { get; }

    // Repeated from IReal, because the compiler does not look for conversions in a constraint's base interfaces.
    static abstract implicit operator T(double value);

    static abstract T operator <(T left, T right);

    static abstract T operator >(T left, T right);

    static abstract T operator <=(T left, T right);

    static abstract T operator >=(T left, T right);

    static abstract T operator &(T left, T right);

    static abstract T operator |(T left, T right);

    static abstract T operator ^(T left, T right);

    static abstract T operator ~(T value);

    static abstract T Select(T mask, T whereSet, T elsewhere);

    static abstract bool Any(T mask);

    /// <summary>left · right + addend, rounded once.</summary>
    static abstract T Fma(T left, T right, T addend);

    static abstract T Sqrt(T value);

    static abstract T Abs(T value);

    /// <summary>The smaller; NaN if <paramref name="right"/> is.</summary>
    static abstract T Min(T left, T right);

    /// <summary>The larger; NaN if <paramref name="right"/> is.</summary>
    static abstract T Max(T left, T right);

    // The rest treat each lane as a 64-bit integer.
    static abstract T FromBits(ulong bits);

    static abstract T AddBits(T left, T right);

    static abstract T MultiplyBits(T left, T right);

    static abstract T ShiftLeft(T bits, int count);

    static abstract T ShiftRight(T bits, int count);

    [MethodImpl(AggressiveInlining)]
    static virtual T RotateLeft(T bits, [ConstantExpected] byte count) =>
        T.ShiftLeft(bits, count) | T.ShiftRight(bits, 64 - count);
}
