using System.Runtime.InteropServices;

namespace StressStrength.Statistics.Lanes;

/// <summary>
/// Memory for lanes that starts on a cache line. In an ordinary array, every wide load would straddle two.
/// </summary>
internal readonly struct LaneBuffer<T>
    where T : unmanaged, ILanes<T>
{
    private const int CacheLine = 64;

    private readonly byte[] memory;
    private readonly int start;

    public LaneBuffer(int length)
    {
        Length = length;
        memory = GC.AllocateArray<byte>((length * Unsafe.SizeOf<T>()) + CacheLine, pinned: true);
        start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(memory, 0) & (CacheLine - 1));
    }

    public int Length { get; }

    [MethodImpl(AggressiveInlining)]
    public Span<T> First(int count) => MemoryMarshal.Cast<byte, T>(memory.AsSpan(start, count * Unsafe.SizeOf<T>()));
}
