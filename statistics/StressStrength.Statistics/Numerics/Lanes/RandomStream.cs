using System.Runtime.InteropServices;

namespace StressStrength.Statistics.Numerics;

/// <summary>
/// One xoshiro256++ generator (Blackman and Vigna, 2021) in each lane, seeded by SplitMix64 (Steele, Lea and Flood,
/// 2014) from a key and the lane's own index.
/// </summary>
internal struct RandomStream<T> where T : unmanaged, ILanes<T>
{
    /// <summary>2⁶⁴ over the golden ratio.</summary>
    public const ulong Golden = 0x9E3779B97F4A7C15;

    private T a, b, c, d;

    /// <summary>The streams numbered <paramref name="first"/>, <paramref name="first"/> + 1, and so on.</summary>
    [MethodImpl(AggressiveInlining)]
    public RandomStream(StreamKey key, long first)
    {
        ReadOnlySpan<ulong> lanes = [0, 1, 2, 3, 4, 5, 6, 7];
        T offsets = T.MultiplyBits(MemoryMarshal.Cast<ulong, T>(lanes)[0], T.FromBits(Golden));
        this = new(Mix(T.AddBits(T.FromBits(key.Bits + ((ulong)first * Golden)), offsets)));
    }

    [MethodImpl(AggressiveInlining)]
    private RandomStream(T seed)
    {
        a = Mix(T.AddBits(seed, T.FromBits(Golden)));
        b = Mix(T.AddBits(seed, T.FromBits(unchecked(2 * Golden))));
        c = Mix(T.AddBits(seed, T.FromBits(unchecked(3 * Golden))));
        d = Mix(T.AddBits(seed, T.FromBits(unchecked(4 * Golden))));
    }

    /// <summary>SplitMix64's output function, a bijection in which every bit affects every other.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Mix(T bits)
    {
        bits = T.MultiplyBits(bits ^ T.ShiftRight(bits, 30), T.FromBits(0xBF58476D1CE4E5B9));
        bits = T.MultiplyBits(bits ^ T.ShiftRight(bits, 27), T.FromBits(0x94D049BB133111EB));
        return bits ^ T.ShiftRight(bits, 31);
    }

    /// <summary>One of 2⁵² equally spaced numbers strictly between 0 and 1.</summary>
    [MethodImpl(AggressiveInlining)]
    public T Next()
    {
        const double JustBelowOne = 0.99999999999999989;
        T bits = T.AddBits(T.RotateLeft(T.AddBits(a, d), 23), a);
        T carried = T.ShiftLeft(b, 17);
        c ^= a;
        d ^= b;
        b ^= c;
        a ^= d;
        c ^= carried;
        d = T.RotateLeft(d, 45);
        return (T.ShiftRight(bits, 12) | 1) - JustBelowOne;
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    public void FillExponential(Span<T> exponentials)
    {
        RandomStream<T> local = this;
        foreach (ref T exponential in exponentials)
        {
            exponential = -QuickMath.LogOfNormal(local.Next());
        }

        this = local;
    }

    /// <summary>
    /// Streams of their own for a part of the work, so that what it takes cannot change what follows.
    /// </summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public RandomStream<T> Fork() => new(Next() ^ T.ShiftLeft(Next(), 32));

    [MethodImpl(AggressiveOptimization | NoInlining)]
    public void FillUniform(Span<T> uniforms)
    {
        // As a local, the state stays in registers.
        RandomStream<T> local = this;
        foreach (ref T uniform in uniforms)
        {
            uniform = local.Next();
        }

        this = local;
    }
}
