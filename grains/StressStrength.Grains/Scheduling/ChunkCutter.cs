using System.Numerics;

namespace StressStrength.Grains.Scheduling;

/// <summary>Cuts work that has not been handed out yet into chunks, sized by how long the last one took.</summary>
internal sealed class ChunkCutter(IEnumerable<Chunk> gaps, double secondsPerItem)
{
    /// <summary>
    /// Long enough for a message to cost nothing beside it; short enough to cancel or share out promptly.
    /// </summary>
    private const double TargetSeconds = 0.25;

    /// <summary>Near the end, chunks shrink so that every slot gets one, but not below this share.</summary>
    private const double ShortestShare = 0.08;

    /// <summary>
    /// In a large cluster chunks lengthen, so that the grain which owns a job hears no more than this.
    /// </summary>
    private const double MostAnswersASecond = 400;

    private readonly Stack<Chunk> uncut = new(gaps.Reverse());

    public bool IsEmpty => uncut.Count == 0;

    public void Timed(Chunk chunk, double seconds) => secondsPerItem = seconds / chunk.Count;

    /// <summary>A chunk for some of the slots, and the size of the piece that each of them takes.</summary>
    public (Chunk Chunk, long Piece) Cut(int width, int slots, int leases)
    {
        // Half the leases are computing and half are waiting.
        double target = Math.Max(TargetSeconds, leases / (2 * MostAnswersASecond));
        double fairShare = uncut.Sum(gap => gap.Count) * secondsPerItem / slots;
        double items = Math.Clamp(fairShare, target * ShortestShare, target) / Math.Max(secondsPerItem, 1e-9);

        // An aligned power of two is one subtree of the sums, and fills whole vectors.
        long size = 1L << BitOperations.Log2((ulong)Math.Max(items * Math.Sqrt(2), 1));
        Chunk gap = uncut.Pop();
        long count = gap.Count <= size * width ? gap.Count : (size * width) - (gap.Start % size);
        if (count < gap.Count)
        {
            uncut.Push(new Chunk(gap.Start + count, gap.Count - count));
        }

        return (new Chunk(gap.Start, count), width == 1 ? long.MaxValue : size);
    }
}
