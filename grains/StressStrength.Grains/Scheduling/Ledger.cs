using StressStrength.Statistics.Jobs;

namespace StressStrength.Grains.Scheduling;

/// <summary>A range of a job's items.</summary>
internal readonly record struct Chunk(long Start, long Count)
{
    public long End => Start + Count;
}

/// <summary>
/// The blocks computed so far, in order and joined as far as they can be. No item is ever counted twice.
/// </summary>
internal sealed class Ledger(IEnumerable<Block> stored, Func<Block, Block, Block?> join)
{
    private readonly List<Block> blocks = [.. stored];

    public IReadOnlyList<Block> Blocks => blocks;

    public long Done => blocks.Sum(block => block.Count);

    public bool Touches(Chunk chunk) => blocks.Exists(block => block.Start < chunk.End && chunk.Start < block.End);

    /// <summary>Takes a chunk's blocks, unless it already has any of their items.</summary>
    public bool Accept(Chunk chunk, IReadOnlyList<Block> computed)
    {
        if (Touches(chunk))
        {
            return false;
        }

        int place = blocks.FindLastIndex(block => block.End <= chunk.Start) + 1;
        blocks.InsertRange(place, computed);
        for (int i = 1; i < blocks.Count; i++)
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
}
