using System.Diagnostics.CodeAnalysis;

namespace StressStrength.Statistics.Numerics;

/// <summary>
/// Doubles side by side. Every operation is exactly rounded and confined to its lane, so a lane's result depends
/// neither on its neighbours nor on the width.
/// </summary>
internal interface ILanes<T> : IReal<T> where T : unmanaged, ILanes<T>
{
    static abstract int Count { get; }

    // Repeated from IReal, because the compiler does not look for conversions in a constraint's base interfaces.
    static abstract implicit operator T(double value);
    static abstract T operator ^(T left, T right);
    static abstract bool Any(T mask);
    static abstract T MultiplyBits(T left, T right);

    [MethodImpl(AggressiveInlining)]
    static virtual T RotateLeft(T bits, [ConstantExpected] byte count) =>
        T.ShiftLeft(bits, count) | T.ShiftRight(bits, 64 - count);
}
