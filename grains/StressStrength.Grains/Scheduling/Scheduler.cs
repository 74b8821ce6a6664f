using StressStrength.Statistics.Jobs;

namespace StressStrength.Grains.Scheduling;

/// <summary>A chunk that is out with a worker, whose threads take it in pieces of a given size.</summary>
internal sealed record Lease(long Id, Chunk Chunk, long Piece, string Worker, long IssuedAt);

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

    /// <summary>Oldest first.</summary>
    private readonly List<Lease> leases = [];
    private readonly List<Lease> needless = [];
    private readonly Dictionary<string, int> load = [];
    private readonly List<Lease> returned = [];
    private readonly Dictionary<Chunk, int> throws = [];
    private readonly Dictionary<string, long> restingSince = [];
    private TimeSpan roundTrip;
    private int lossesInARow;
    private long issued;

    public Ledger Ledger => ledger;

    public long Items => items;

    public bool IsFinished => ledger.Done >= items;

    /// <summary>The cause, once a chunk has thrown too often.</summary>
    public string? Failure { get; private set; }

    /// <summary>The leases to send out now.</summary>
    public List<Lease> Issue(IReadOnlyList<Share> shares)
    {
        int before = leases.Count;
        if (Failure is null && HasWork)
        {
            FillVacancies(shares);
        }

        if (Failure is null && !HasWork)
        {
            CopyOverdue(shares);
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
        long now = clock.GetTimestamp();
        List<Lease> lost = [.. leases.TakeWhile(lease => clock.GetElapsedTime(lease.IssuedAt, now) > patience)];
        lossesInARow += lost.Count > 0 ? 1 : 0;
        lost.ForEach(Unreachable);

        if (Failure is not null)
        {
            needless.AddRange(leases);
        }

        List<Lease> ended = [.. lost, .. needless.Where(End)];
        needless.Clear();
        return ended;
    }

    /// <summary>Returns whether the answer was new, and so counted.</summary>
    public bool Answered(Lease lease, IReadOnlyList<Block> blocks, double seconds)
    {
        End(lease);
        if (!ledger.Accept(lease.Chunk, blocks))
        {
            return false;
        }

        returned.RemoveAll(other => other.Chunk == lease.Chunk);
        needless.AddRange(leases.FindAll(other => other.Chunk == lease.Chunk));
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

    /// <summary>Round by round, so that a short job is spread over the workers and not heaped on the first.</summary>
    private void FillVacancies(IReadOnlyList<Share> shares)
    {
        int slots = shares.Sum(share => share.Slots),
            most = shares.Sum(share => share.Leases());
        var vacancies = shares
            .Where(share => load.GetValueOrDefault(share.Worker) < share.Leases() && !IsResting(share.Worker))
            .SelectMany(
                share => Enumerable.Range(0, share.Leases()).Skip(load.GetValueOrDefault(share.Worker)),
                (share, round) => (share, round)
            )
            .OrderBy(vacancy => vacancy.round);
        foreach (var (share, _) in vacancies.TakeWhile(_ => HasWork))
        {
            if (returned is [var again, ..])
            {
                returned.RemoveAt(0);
                Lend((again.Chunk, again.Piece), share.Worker);
            }
            else
            {
                Lend(cutter.Cut(share.Width(), slots, most), share.Worker);
            }
        }
    }

    private void Lend((Chunk Chunk, long Piece) work, string worker)
    {
        leases.Add(new Lease(++issued, work.Chunk, work.Piece, worker, clock.GetTimestamp()));
        load[worker] = load.GetValueOrDefault(worker) + 1;
    }

    private bool End(Lease lease)
    {
        int place = leases.FindIndex(other => other.Id == lease.Id);
        if (place >= 0)
        {
            leases.RemoveAt(place);
            load[lease.Worker]--;
        }

        return place >= 0;
    }

    private void CopyOverdue(IReadOnlyList<Share> shares)
    {
        TimeSpan overdue = Longer(LeastOverdue, 3 * roundTrip);
        bool IsLate(Lease lease) => clock.GetElapsedTime(lease.IssuedAt) > overdue;
        foreach (Chunk chunk in leases.TakeWhile(IsLate).Select(lease => lease.Chunk).Distinct().ToArray())
        {
            List<Lease> copies = leases.FindAll(lease => lease.Chunk == chunk);
            var others = shares
                .Select(share => share.Worker)
                .Where(worker => !IsResting(worker))
                .Except(copies.Select(copy => copy.Worker));
            bool wanted = copies.Count < MostCopies && !ledger.Touches(chunk) && IsLate(copies[^1]);
            if (wanted && others.MinBy(load.GetValueOrDefault) is { } other)
            {
                Lend((chunk, copies[0].Piece), other);
            }
        }
    }

    /// <summary>
    /// Ends a lease with no answer. Its chunk goes back in line unless someone else has it or has done it.
    /// </summary>
    private bool Reclaim(Lease lease)
    {
        if (!End(lease))
        {
            return false;
        }

        if (!ledger.Touches(lease.Chunk) && !leases.Exists(other => other.Chunk == lease.Chunk))
        {
            returned.Add(lease);
        }

        return true;
    }
}
