using System.Diagnostics;
using Microsoft.Extensions.Time.Testing;
using StressStrength.Grains.Parts;
using StressStrength.Grains.Scheduling;
using StressStrength.Grains.Studies;
using StressStrength.Statistics.Jobs;
using StressStrength.Studies;

namespace StressStrength.Benchmarks;

/// <summary>
/// The real allowances, windows and schedulers on a fake clock, with silos that only pretend to compute. Thirty users
/// own the studies, whose scenarios each take a given CPU time.
/// </summary>
internal sealed class SimulatedScale(int silos, int studies, int scenarios, double scenarioSeconds)
{
    private const int Cores = 32,
        Users = 30;
    private const double SecondsPerItem = 2e-5,
        Latency = 1e-3,
        Turn = 1,
        WarmUp = 12,
        Measured = 16,
        Endless = 1e10;

    /// <summary>Each silo writes its heartbeat and its load every 2 s.</summary>
    private const double WritesOfASilo = 1;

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
        commits,
        rows;

    private long Items => (long)(scenarioSeconds / SecondsPerItem);

    public static void Run()
    {
        Console.WriteLine(
            "silos  studies  scenarios  cores busy  commits/s  rows/s  answers/s from a silo  scheduling, µs each"
        );
        foreach (
            var (silos, studies, scenarios, seconds) in new[]
            {
                (200, 1, 1, Endless),
                (200, 1, 256, Endless),
                (200, 100, 10_000, 300),
                (200, 100, 1, Endless),
                (1000, 1, 16, Endless),
            }
        )
        {
            new SimulatedScale(silos, studies, scenarios, seconds).Simulate();
        }
    }

    private void Simulate()
    {
        var allowances = Allowance.Of([
            .. Enumerable.Range(0, studies).Select(i => new OpenStudy(i, $"{i}", $"{i % Users}")),
        ]);
        foreach (Allowance allowance in allowances.Values)
        {
            var progress = new StudyProgress
            {
                State = StudyState.Running,
                Parts = scenarios,
                ItemsPerPart = Items,
                Open = new Dictionary<int, long>(),
            };
            Share[] workers = allowance.Within(freeAt.Keys.Select(name => new Share(name, 2 * Cores)));
            events.Enqueue(() => Drive(new Driven(new PartWindow(progress), allowance, workers)), random.NextDouble());
        }

        while (events.TryDequeue(out Action? next, out double due) && due < WarmUp + Measured)
        {
            clock.Advance(TimeSpan.FromSeconds(due - now));
            if (now < WarmUp && due >= WarmUp)
            {
                (answers, commits, rows) = (0, 0, 0);
                scheduling.Reset();
            }

            now = due;
            next();
        }

        Console.WriteLine(
            $"{silos,5} {studies,8} {scenarios,10} {busy / (Measured * silos * Cores),11:P1}"
                + $" {(commits / Measured) + (silos * WritesOfASilo),10:F0} {(rows / Measured) + (silos * WritesOfASilo),7:F0}"
                + $" {answers / Measured / silos,22:F0} {scheduling.Elapsed.TotalMicroseconds / answers,20:F0}"
        );
    }

    /// <summary>
    /// Calls each seated part that is not in a turn, and saves if that is due, as the study's driver does.
    /// </summary>
    private void Drive(Driven study)
    {
        IReadOnlyList<int> open = study.Window.Fill(study.Workers, study.Allowance.OpenParts);
        foreach (var (seat, number) in open.Index())
        {
            Part part =
                study.Parts.GetValueOrDefault(number)
                ?? (study.Parts[number] = new(number, new(new Ledger([], TreeSum.Join), Items, SecondsPerItem, clock)));
            if (!part.IsInTurn)
            {
                (part.IsInTurn, part.Shares) = (true, Share.Deal(study.Workers, seat, open.Count));
                events.Enqueue(() => EndTurn(study, part), now + Turn);
                Dispatch(study, part);
            }
        }

        if (study.Unsaved.Count > 0 && now - study.SavedAt >= study.Allowance.SaveInterval.TotalSeconds)
        {
            // Beside its parts' rows, a commit has the study's own and its owner's usage.
            (commits, rows, study.SavedAt) = (commits + 1, rows + study.Unsaved.Count + 2, now);
            study.Unsaved.Clear();
        }
    }

    private void EndTurn(Driven study, Part part)
    {
        if (part.IsInTurn)
        {
            part.IsInTurn = false;
            study.Window.Record(part.Number, new PartProgress(part.Scheduler.Ledger.Done, part.Scheduler.IsFinished));
            study.Unsaved.Add(part.Number);
            Drive(study);
        }
    }

    private void Dispatch(Driven study, Part part)
    {
        scheduling.Start();
        part.Scheduler.Revoke();
        List<Lease> leases = part.Scheduler.Issue(part.Shares);
        scheduling.Stop();
        foreach (Lease lease in leases)
        {
            double end = lease.Chunk.Pieces(lease.Piece).Max(piece => Compute(lease.Worker, piece));
            events.Enqueue(() => Answer(study, part, lease), end + Latency);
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

    private void Answer(Driven study, Part part, Lease lease)
    {
        var blocks = new List<Block>();
        for (long from = lease.Chunk.Start; from < lease.Chunk.End; from = blocks[^1].End)
        {
            blocks.Add(new Block(from, TreeSum.LargestSubtree(from, lease.Chunk.End), [0]));
        }

        double seconds = lease.Chunk.Count * SecondsPerItem;
        scheduling.Start();
        bool counted = part.Scheduler.Answered(lease, blocks, seconds);
        scheduling.Stop();

        // A copy of a chunk that someone else has done was no use.
        (answers, busy) = (answers + 1, busy - (counted || now < WarmUp ? 0 : seconds));
        if (part.Scheduler.IsFinished)
        {
            EndTurn(study, part);
        }
        else
        {
            Dispatch(study, part);
        }
    }

    private sealed record Driven(PartWindow Window, Allowance Allowance, Share[] Workers)
    {
        public Dictionary<int, Part> Parts { get; } = [];

        public HashSet<int> Unsaved { get; } = [];

        public double SavedAt { get; set; }
    }

    private sealed record Part(int Number, Scheduler Scheduler)
    {
        public Share[] Shares { get; set; } = [];

        public bool IsInTurn { get; set; }
    }
}
