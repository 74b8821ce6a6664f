using StressStrength.Statistics.Jobs;

namespace StressStrength.Grains.Scheduling;

/// <summary>A chunk that is out with a worker.</summary>
internal sealed record Lease(long Id, Chunk Chunk, string Worker, long IssuedAt);

/// <summary>
/// Decides which chunk of one job goes to which worker, and when to stop waiting. It sends nothing and never waits,
/// so a test can put it through days of faults in milliseconds. Answers may come late, twice or never.
/// </summary>
internal sealed class Scheduler(Ledger ledger, long items, double secondsPerItem, TimeProvider clock)
{
    /// <summary>A chunk that has thrown this often will throw for ever.</summary>
    private const int MostThrows = 3;

    /// <summary>
    /// At the end of a job, a chunk that is overdue goes to other workers too, up to this many in all.
    /// </summary>
    private const int MostCopies = 3;

    private static readonly TimeSpan LeastOverdue = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan LeastLost = TimeSpan.FromSeconds(30);

    /// <summary>How long a worker that could not be reached is left alone.</summary>
    private static readonly TimeSpan Rest = TimeSpan.FromSeconds(1);

    private readonly ChunkCutter cutter = new(ledger.Gaps(items), secondsPerItem);
    private readonly List<Lease> leases = [];
    private readonly List<Chunk> returned = [];
    private readonly Dictionary<Chunk, int> throws = [];
    private readonly Dictionary<string, long> restingSince = [];
    private TimeSpan roundTrip;
    private int lossesInARow;
    private long issued;

    public Ledger Ledger => ledger;

    public bool IsFinished => ledger.Done >= items;

    /// <summary>The cause, once a chunk has thrown too often.</summary>
    public string? Failure { get; private set; }

    /// <summary>The leases to send out now.</summary>
    public List<Lease> Issue(IReadOnlyList<Share> shares)
    {
        int before = leases.Count;
        var load = leases.CountBy(lease => lease.Worker).ToDictionary();
        Share[] ready = Failure is null ? [.. shares.Where(share => !IsResting(share.Worker))] : [];
        int slots = shares.Sum(share => share.Slots);

        // Round by round, so that a short job is spread over the workers and not heaped on the first.
        var vacancies = ready
            .SelectMany(
                share => Enumerable.Range(0, share.Slots).Skip(load.GetValueOrDefault(share.Worker)),
                (share, round) => (share, round)
            )
            .OrderBy(vacancy => vacancy.round);
        foreach (var (share, _) in vacancies.TakeWhile(_ => HasWork))
        {
            Lend(returned.Count > 0 ? TakeReturned() : cutter.Cut(slots), share.Worker, load);
        }

        if (!HasWork)
        {
            CopyOverdue(ready, load);
        }

        return leases[before..];
    }

    /// <summary>
    /// Ends and returns the leases that are no longer worth waiting for, so that they can be cancelled.
    /// </summary>
    public List<Lease> Revoke()
    {
        // Patience doubles until an answer comes, so that a chunk that is merely very long gets done in the end.
        TimeSpan patience = Longer(LeastLost, 10 * roundTrip) * Math.Pow(2, lossesInARow);
        List<Lease> lost = leases.FindAll(lease => clock.GetElapsedTime(lease.IssuedAt) > patience);
        lossesInARow += lost.Count > 0 ? 1 : 0;
        lost.ForEach(Unreachable);

        List<Lease> needless = leases.FindAll(lease => Failure is not null || ledger.Touches(lease.Chunk));
        leases.RemoveAll(needless.Contains);
        return [.. lost, .. needless];
    }

    /// <summary>Returns whether the answer was new, and so counted.</summary>
    public bool Answered(Lease lease, IReadOnlyList<Block> blocks, double seconds)
    {
        leases.Remove(lease);
        if (!ledger.Accept(lease.Chunk, blocks))
        {
            return false;
        }

        returned.Remove(lease.Chunk);
        throws.Remove(lease.Chunk);
        cutter.Timed(lease.Chunk, seconds);
        TimeSpan took = clock.GetElapsedTime(lease.IssuedAt);
        roundTrip = roundTrip == TimeSpan.Zero ? took : (0.8 * roundTrip) + (0.2 * took);
        lossesInARow = 0;
        return true;
    }

    /// <summary>The worker is gone, stopping, or refused. That is no fault of the chunk's.</summary>
    public void Unreachable(Lease lease)
    {
        if (Reclaim(lease))
        {
            restingSince[lease.Worker] = clock.GetTimestamp();
        }
    }

    public void Threw(Lease lease, string cause)
    {
        if (Reclaim(lease) && (throws[lease.Chunk] = throws.GetValueOrDefault(lease.Chunk) + 1) >= MostThrows)
        {
            Failure ??= $"items {lease.Chunk.Start} to {lease.Chunk.End - 1} failed {MostThrows} times: {cause}";
        }
    }

    private bool HasWork => returned.Count > 0 || !cutter.IsEmpty;

    private static TimeSpan Longer(TimeSpan one, TimeSpan other) => one > other ? one : other;

    private bool IsResting(string worker) =>
        restingSince.TryGetValue(worker, out long since) && clock.GetElapsedTime(since) < Rest;

    private Chunk TakeReturned()
    {
        Chunk chunk = returned[0];
        returned.RemoveAt(0);
        return chunk;
    }

    private void Lend(Chunk chunk, string worker, Dictionary<string, int> load)
    {
        leases.Add(new Lease(++issued, chunk, worker, clock.GetTimestamp()));
        load[worker] = load.GetValueOrDefault(worker) + 1;
    }

    private void CopyOverdue(Share[] ready, Dictionary<string, int> load)
    {
        TimeSpan overdue = Longer(LeastOverdue, 3 * roundTrip);
        foreach (Lease[] copies in leases.GroupBy(lease => lease.Chunk, (_, same) => same.ToArray()).ToArray())
        {
            bool wanted = copies.Length < MostCopies && !ledger.Touches(copies[0].Chunk);
            var others = ready.Select(share => share.Worker).Except(copies.Select(copy => copy.Worker));
            bool late = clock.GetElapsedTime(copies[^1].IssuedAt) > overdue;
            if (wanted && late && others.MinBy(load.GetValueOrDefault) is { } other)
            {
                Lend(copies[0].Chunk, other, load);
            }
        }
    }

    /// <summary>
    /// Ends a lease with no answer. Its chunk goes back in line unless someone else has it or has done it.
    /// </summary>
    private bool Reclaim(Lease lease)
    {
        if (!leases.Remove(lease))
        {
            return false;
        }

        if (!ledger.Touches(lease.Chunk) && !leases.Exists(other => other.Chunk == lease.Chunk))
        {
            returned.Add(lease.Chunk);
        }

        return true;
    }
}
