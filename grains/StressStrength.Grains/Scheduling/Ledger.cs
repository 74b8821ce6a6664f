using System.Runtime.InteropServices;
using StressStrength.Statistics.Jobs;

namespace StressStrength.Grains.Scheduling;

/// <summary>A range of a job's items.</summary>
internal readonly record struct Chunk(long Start, long Count)
{
    public long End => Start + Count;

    /// <summary>Cuts it at the multiples of a size.</summary>
    public IEnumerable<Chunk> Pieces(long size)
    {
        for (long from = Start, to; from < End; from = to)
        {
            to = Math.Min(End, ((from / size) + 1) * size);
            yield return new Chunk(from, to - from);
        }
    }
}

/// <summary>
/// The blocks computed so far, in order and joined as far as they can be. No item is ever counted twice.
/// </summary>
internal sealed class Ledger(IReadOnlyList<Block> stored, Func<Block, Block, Block?> join)
{
    private readonly List<Block> blocks = [.. stored];

    public IReadOnlyList<Block> Blocks => blocks;

    public long Done { get; private set; } = stored.Sum(block => block.Count);

    public bool Touches(Chunk chunk) =>
        PlaceOf(chunk) is var place && place < blocks.Count && blocks[place].Start < chunk.End;

    /// <summary>Takes a chunk's blocks, unless it already has any of their items.</summary>
    public bool Accept(Chunk chunk, IReadOnlyList<Block> computed)
    {
        if (Touches(chunk))
        {
            return false;
        }

        int place = PlaceOf(chunk);
        blocks.InsertRange(place, computed);
        Done += chunk.Count;

        // Only the new blocks, and what they grow into, can have a neighbour to join.
        for (int i = Math.Max(place, 1); i < blocks.Count && blocks[i - 1].Start < chunk.End; i++)
        {
            if (join(blocks[i - 1], blocks[i]) is { } joined)
            {
                blocks[i - 1] = joined;
                blocks.RemoveAt(i);
                i = Math.Max(i - 2, 0);
            }
        }

        return true;
    }

    /// <summary>The ranges still missing from the first <paramref name="items"/> items.</summary>
    public IEnumerable<Chunk> Gaps(long items)
    {
        long from = 0;
        foreach (Block block in blocks.Append(new Block(items, 0, [])))
        {
            if (block.Start > from)
            {
                yield return new Chunk(from, block.Start - from);
            }

            from = block.End;
        }
    }

    /// <summary>The first block that ends after the chunk starts.</summary>
    private int PlaceOf(Chunk chunk) => ~CollectionsMarshal.AsSpan(blocks).BinarySearch(new After(chunk.Start));

    private readonly struct After(long start) : IComparable<Block>
    {
        public int CompareTo(Block? other) => other!.End <= start ? 1 : -1;
    }
}
