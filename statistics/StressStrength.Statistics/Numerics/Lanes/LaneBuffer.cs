using System.Runtime.InteropServices;

namespace StressStrength.Statistics.Numerics;

/// <summary>
/// Memory for lanes that starts on a cache line. In an ordinary array, every wide load would straddle two. It is not
/// pinned, since only full collections free pinned memory; if it is moved, it is merely slower until it is realigned.
/// </summary>
internal struct LaneBuffer<T> where T : unmanaged, ILanes<T>
{
    private const int CacheLine = 64;

    private readonly byte[] memory;
    private int start;

    public LaneBuffer(int length)
    {
        memory = new byte[checked((length * Unsafe.SizeOf<T>()) + CacheLine)];
        (start, Length) = (AlignedStart, length);
    }

    public int Length { get; }

    public readonly Span<T> Lanes
    {
        [MethodImpl(AggressiveInlining)]
        get => MemoryMarshal.CreateSpan(ref First, Length);
    }

    public readonly ref T First
    {
        [MethodImpl(AggressiveInlining)]
        get => ref Unsafe.As<byte, T>(ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(memory), start));
    }

    private readonly int AlignedStart
    {
        [MethodImpl(AggressiveInlining)]
        get =>
            (int)(
                Unsafe.ByteOffset(ref MemoryMarshal.GetArrayDataReference(memory), ref Unsafe.NullRef<byte>())
                & (CacheLine - 1));
    }

    /// <summary>Shifts the contents back onto a cache line, if a collection has moved them off it.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Realign()
    {
        int aligned = AlignedStart;
        if (aligned != start)
        {
            Buffer.BlockCopy(memory, start, memory, aligned, memory.Length - CacheLine);
            start = aligned;
        }
    }
}
