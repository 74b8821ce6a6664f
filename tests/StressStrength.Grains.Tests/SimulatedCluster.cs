using Microsoft.Extensions.Time.Testing;
using StressStrength.Grains.Scheduling;
using StressStrength.Statistics.Jobs;

namespace StressStrength.Grains.Tests;

/// <summary>
/// The real scheduler on a fake clock, with workers whose answers are lost, delayed and duplicated by seed.
/// </summary>
internal sealed class SimulatedCluster(int seed, long items, double secondsPerItem, params Share[] workers)
{
    private readonly Random random = new(seed);
    private readonly FakeTimeProvider clock = new();
    private readonly PriorityQueue<Action, double> events = new();

    /// <summary>The chance of each kind of fault, for each chunk.</summary>
    public double FaultRate { get; init; }

    /// <summary>A worker that takes chunks and never answers.</summary>
    public string? Frozen { get; init; }

    public double Now { get; private set; }

    public int MostBlocks { get; private set; }

    public List<Lease> Issued { get; } = [];

    /// <summary>Blocks whose sum changes with the order of addition, and with any item missed or repeated.</summary>
    public static List<Block> Compute(Chunk chunk)
    {
        var sum = new TreeSum(1, chunk.Start);
        for (long item = chunk.Start; item < chunk.End; item++)
        {
            sum.NextRow()[0] = Math.Sin(item) * Math.Pow(10, item % 13);
            sum.Add();
        }

        return sum.ToBlocks();
    }

    /// <summary>Runs to the end. At each crash, the scheduler starts again from its last checkpoint.</summary>
    public Ledger Run(double crashRate = 0)
    {
        Block[] checkpoint = [];
        Scheduler scheduler = Start(checkpoint);
        for (int step = 0; step < 200_000 && !scheduler.IsFinished; step++)
        {
            scheduler.Revoke();
            foreach (Lease lease in scheduler.Issue(workers))
            {
                Send(scheduler, lease);
            }

            double next = events.TryPeek(out _, out double due) ? Math.Min(due, Now + 1) : Now + 1;
            clock.Advance(TimeSpan.FromSeconds(next - Now));
            Now = next;
            if (events.Count > 0 && due <= Now)
            {
                events.Dequeue()();
            }

            MostBlocks = Math.Max(MostBlocks, scheduler.Ledger.Blocks.Count);
            checkpoint = random.Next(4) == 0 ? [.. scheduler.Ledger.Blocks] : checkpoint;
            scheduler = random.NextDouble() < crashRate ? Start(checkpoint) : scheduler;
        }

        Assert.True(scheduler.IsFinished);
        return scheduler.Ledger;
    }

    // The first guess at the cost is wrong by up to a factor of ten either way.
    private Scheduler Start(Block[] checkpoint) =>
        new(
            new Ledger(checkpoint, TreeSum.Join),
            items,
            secondsPerItem * Math.Pow(10, (2 * random.NextDouble()) - 1),
            clock
        );

    private void Send(Scheduler scheduler, Lease lease)
    {
        bool Fault() => random.NextDouble() < FaultRate;
        Issued.Add(lease);
        double seconds = lease.Chunk.Count * secondsPerItem;
        if (lease.Worker == Frozen || Fault())
        {
            return;
        }

        if (Fault())
        {
            events.Enqueue(() => scheduler.Unreachable(lease), Now + 0.01);
        }

        for (int copies = Fault() ? 2 : 1; copies > 0; copies--)
        {
            double delay = Fault() ? 100 * random.NextDouble() : 0.001;
            events.Enqueue(() => scheduler.Answered(lease, Compute(lease.Chunk), seconds), Now + seconds + delay);
        }
    }
}
