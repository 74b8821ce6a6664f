namespace StressStrength.Grains.Scheduling;

/// <summary>A study that is queued or running, as every silo can see it.</summary>
internal sealed record OpenStudy(long Number, string Id, string Owner)
{
    public long Stamp { get; init; }

    public bool HasStarted { get; init; }

    /// <summary>Whether it has replications or resamples to go. If not, it needs one thread at most.</summary>
    public bool IsComputing { get; init; } = true;

    public int Megabytes { get; init; }

    public DateTimeOffset Touched { get; init; }

    public bool IsStalled { get; init; }
}

/// <summary>
/// One study's part of the cluster's budgets. It follows from the list of open studies alone, so every silo works out
/// the same with no one to ask.
/// </summary>
/// <param name="OpenParts">How many of its parts may work at once.</param>
/// <param name="SlotShare">The share of each worker's slots that it may fill.</param>
/// <param name="SaveInterval">The least time between two of its commits.</param>
/// <param name="IsAdmitted">Whether there is memory for it to start.</param>
internal sealed record Allowance(int OpenParts, double SlotShare, TimeSpan SaveInterval, bool IsAdmitted)
{
    /// <summary>Any silo may come to hold every running study, so this is also what each must have room for.</summary>
    public const int MegabytesInAll = 450;

    /// <summary>A smaller study is not counted, and never waits.</summary>
    public const int LargeMegabytes = 4;

    /// <summary>Each costs a message and a row every second. With fewer parts, each gets more slots.</summary>
    private const int OpenPartsInAll = 400,
        MostOpenParts = 256;

    private const double CommitsInAll = 100,
        ShortestSaveInterval = 0.5;

    /// <summary>
    /// Studies together may fill the slots this many times over. That keeps the threads busy when most studies have
    /// little to give them, and the queue to about two seconds when all have much.
    /// </summary>
    private const double Overbooking = 4;

    /// <summary>For each study by its number. Users get equal parts, and divide theirs between their studies.</summary>
    public static Dictionary<long, Allowance> Of(IReadOnlyList<OpenStudy> open)
    {
        HashSet<long> waiting = WaitingForMemory(open);
        var counts = open.Where(study => study.IsComputing && !waiting.Contains(study.Number))
            .CountBy(study => study.Owner)
            .ToDictionary();
        var interval = TimeSpan.FromSeconds(Math.Max(ShortestSaveInterval, open.Count / CommitsInAll));
        return open.ToDictionary(
            study => study.Number,
            study =>
            {
                double share = 1.0 / Math.Max(counts.Count, 1) / counts.GetValueOrDefault(study.Owner, 1);
                int parts = Math.Clamp((int)(OpenPartsInAll * share), 1, MostOpenParts);
                return new Allowance(
                    parts,
                    Math.Min(1, Overbooking * share),
                    interval,
                    !waiting.Contains(study.Number)
                );
            }
        );
    }

    /// <summary>The slots that the study may fill: at least one of each worker's.</summary>
    public Share[] Within(IEnumerable<Share> workers) =>
        [.. workers.Select(worker => worker with { Slots = (int)Math.Ceiling(worker.Slots * SlotShare) })];

    /// <summary>
    /// Large studies start while they fit: each user's first, then each user's second, and so on. After their first, a
    /// user gets no more than half.
    /// </summary>
    private static HashSet<long> WaitingForMemory(IEnumerable<OpenStudy> open)
    {
        var line = open.Where(study => study.Megabytes >= LargeMegabytes)
            .GroupBy(study => study.Owner)
            .SelectMany(own => own.Index())
            .OrderBy(place => (!place.Item.HasStarted, place.Index, place.Item.Number));
        HashSet<long> waiting = [];
        Dictionary<string, int> taken = [];
        foreach (var (_, study) in line)
        {
            int all = taken.Values.Sum(),
                own = taken.GetValueOrDefault(study.Owner);
            bool greedy = own > 0 && own + study.Megabytes > MegabytesInAll / 2;
            if (!study.HasStarted && (greedy || (all > 0 && all + study.Megabytes > MegabytesInAll)))
            {
                waiting.Add(study.Number);
            }

            // One that waits only for its turn keeps its room, or smaller ones could pass it for ever.
            taken[study.Owner] = own + (greedy && !study.HasStarted ? 0 : study.Megabytes);
        }

        return waiting;
    }
}
