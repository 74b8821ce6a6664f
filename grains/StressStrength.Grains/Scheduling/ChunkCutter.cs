using System.Numerics;

namespace StressStrength.Grains.Scheduling;

/// <summary>Cuts work that has not been handed out yet into chunks, sized by how long the last one took.</summary>
internal sealed class ChunkCutter(IEnumerable<Chunk> gaps, double secondsPerItem)
{
    /// <summary>
    /// Long enough for a message to cost nothing beside it; short enough to cancel or share out promptly.
    /// </summary>
    private const double TargetSeconds = 0.25;

    /// <summary>Near the end, chunks shrink so that every slot gets one, but not below this.</summary>
    private const double ShortestSeconds = 0.02;

    private readonly Stack<Chunk> uncut = new(gaps.Reverse());

    public bool IsEmpty => uncut.Count == 0;

    public void Timed(Chunk chunk, double seconds) => secondsPerItem = seconds / chunk.Count;

    public Chunk Cut(int slots)
    {
        double fairShare = uncut.Sum(gap => gap.Count) * secondsPerItem / slots;
        double items = Math.Clamp(fairShare, ShortestSeconds, TargetSeconds) / Math.Max(secondsPerItem, 1e-9);

        // An aligned power of two is one subtree of the sums, and fills whole vectors.
        long size = 1L << BitOperations.Log2((ulong)Math.Max(items * Math.Sqrt(2), 1));
        Chunk gap = uncut.Pop();
        long count = gap.Count <= size ? gap.Count : size - (gap.Start % size);
        if (count < gap.Count)
        {
            uncut.Push(new Chunk(gap.Start + count, gap.Count - count));
        }

        return gap with
        {
            Count = count,
        };
    }
}
