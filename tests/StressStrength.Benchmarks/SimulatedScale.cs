using System.Diagnostics;
using Microsoft.Extensions.Time.Testing;
using StressStrength.Grains.Scheduling;
using StressStrength.Statistics.Jobs;

namespace StressStrength.Benchmarks;

/// <summary>The real scheduler on a fake clock, with silos that only pretend to compute.</summary>
internal sealed class SimulatedScale(int silos, int scenarios)
{
    private const int Cores = 32;
    private const double SecondsPerItem = 2e-5,
        Latency = 1e-3,
        WarmUp = 12,
        Measured = 16;

    private readonly FakeTimeProvider clock = new();
    private readonly Random random = new(1);
    private readonly PriorityQueue<Action, double> events = new();
    private readonly Dictionary<string, PriorityQueue<double, double>> freeAt = Enumerable
        .Range(0, silos)
        .ToDictionary(i => $"silo {i}", _ => new PriorityQueue<double, double>(Enumerable.Repeat((0.0, 0.0), Cores)));
    private readonly Stopwatch scheduling = new();
    private double now,
        busy;
    private int answers,
        mostBlocks;

    public static void Run()
    {
        Console.WriteLine(
            "silos  scenarios  cores busy  answers/s to a scenario  from a worker  scheduling, µs each  blocks"
        );
        foreach (int silos in (int[])[10, 200, 1000])
        {
            foreach (int scenarios in (int[])[1, 16, 256])
            {
                new SimulatedScale(silos, scenarios).Simulate();
            }
        }
    }

    private void Simulate()
    {
        Share[] workers = [.. freeAt.Keys.Select(name => new Share(name, 2 * Cores))];
        for (int part = 0; part < scenarios; part++)
        {
            var scheduler = new Scheduler(new Ledger([], TreeSum.Join), 1L << 50, SecondsPerItem, clock);
            Dispatch(scheduler, Share.Deal(workers, part, scenarios));
        }

        while (events.TryDequeue(out Action? next, out double due) && due < WarmUp + Measured)
        {
            clock.Advance(TimeSpan.FromSeconds(due - now));
            if (now < WarmUp && due >= WarmUp)
            {
                answers = 0;
                scheduling.Reset();
            }

            now = due;
            next();
        }

        Console.WriteLine(
            $"{silos,5} {scenarios,10} {busy / (Measured * silos * Cores),11:P1} {answers / Measured / scenarios,24:F0}"
                + $" {answers / Measured / silos,14:F1} {scheduling.Elapsed.TotalMicroseconds / answers,20:F0} {mostBlocks,7}"
        );
    }

    private void Dispatch(Scheduler scheduler, Share[] shares)
    {
        scheduling.Start();
        scheduler.Revoke();
        List<Lease> leases = scheduler.Issue(shares);
        scheduling.Stop();
        foreach (Lease lease in leases)
        {
            Chunk[] pieces = [.. lease.Chunk.Pieces(lease.Piece)];
            events.Enqueue(
                () => Answer(scheduler, shares, lease),
                pieces.Max(piece => Compute(lease.Worker, piece)) + Latency
            );
        }
    }

    /// <summary>Gives a piece to the silo's next free core, and returns when it will be done.</summary>
    private double Compute(string worker, Chunk piece)
    {
        double start = Math.Max(now + Latency, freeAt[worker].Dequeue());
        double end = start + (piece.Count * SecondsPerItem * (0.8 + (0.4 * random.NextDouble())));
        freeAt[worker].Enqueue(end, end);
        busy += Math.Max(0, Math.Min(end, WarmUp + Measured) - Math.Max(start, WarmUp));
        return end;
    }

    private void Answer(Scheduler scheduler, Share[] shares, Lease lease)
    {
        var blocks = new List<Block>();
        for (long from = lease.Chunk.Start; from < lease.Chunk.End; from = blocks[^1].End)
        {
            blocks.Add(new Block(from, TreeSum.LargestSubtree(from, lease.Chunk.End), [0]));
        }

        scheduling.Start();
        scheduler.Answered(lease, blocks, lease.Chunk.Count * SecondsPerItem);
        scheduling.Stop();
        (answers, mostBlocks) = (answers + 1, Math.Max(mostBlocks, scheduler.Ledger.Blocks.Count));
        Dispatch(scheduler, shares);
    }
}
