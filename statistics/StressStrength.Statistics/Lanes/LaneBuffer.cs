using System.Runtime.InteropServices;

namespace StressStrength.Statistics.Lanes;

/// <summary>
/// Memory for lanes that starts on a cache line. In an ordinary array, every wide load would straddle two. It is not
/// pinned, since only full collections free pinned memory; if it is moved, it is merely slower until it is realigned.
/// </summary>
internal struct LaneBuffer<T>
    where T : unmanaged, ILanes<T>
{
    private const int CacheLine = 64;

    private byte[]? memory;
    private int start;

    /// <summary>Makes room for this many. What was there is then of no use, unless it was all zeros.</summary>
    public void Reserve(int length)
    {
        int bytes = (length * Unsafe.SizeOf<T>()) + CacheLine;
        memory = memory?.Length >= bytes ? memory : new byte[bytes];
        start = (int)(Unsafe.ByteOffset(ref memory[0], ref Unsafe.NullRef<byte>()) & (CacheLine - 1));
    }

    [MethodImpl(AggressiveInlining)]
    public readonly Span<T> First(int count) =>
        MemoryMarshal.Cast<byte, T>(memory.AsSpan(start, count * Unsafe.SizeOf<T>()));
}
