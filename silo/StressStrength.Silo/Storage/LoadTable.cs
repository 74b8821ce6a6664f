using StressStrength.Grains.Storage;

namespace StressStrength.Silo.Storage;

/// <summary>What one silo has done so far in one minute, and what it was doing when it last wrote.</summary>
internal sealed record SiloLoad(string Silo, string Engine, int Threads, DateTimeOffset Seen)
{
    public int Busy { get; init; }

    public int Waiting { get; init; }

    /// <summary>The part of the minute that the sums below cover.</summary>
    public double Seconds { get; init; }

    public double Fits { get; init; }

    /// <summary>The queue's length, summed over time.</summary>
    public double WaitingSeconds { get; init; }

    /// <summary>CPU seconds, by user.</summary>
    public IReadOnlyDictionary<string, double> Users { get; init; } = new Dictionary<string, double>();

    public static long MinuteOf(DateTimeOffset time) => time.ToUnixTimeSeconds() / 60;
}

/// <summary>The last hour of every silo's load. Each writes its own row, so a reader waits for none of them.</summary>
internal static class LoadTable
{
    public const int Minutes = 60;

    public static Task PutLoad(this Session session, SiloLoad load) =>
        session.Execute(
            $"""
            INSERT INTO silo_load VALUES ({SiloLoad.MinuteOf(load.Seen)}, {load.Silo}, {Columns.Json(load)})
            ON CONFLICT (minute, silo) DO UPDATE SET record = excluded.record
            """
        );

    public static Task<List<SiloLoad>> ReadLoad(this Database database, DateTimeOffset now) =>
        database.Query(
            $"SELECT record FROM silo_load WHERE minute > {SiloLoad.MinuteOf(now) - Minutes} ORDER BY minute",
            row => row.GetJson<SiloLoad>(0)!
        );

    public static Task PruneLoad(this Session session, DateTimeOffset now) =>
        session.Execute($"DELETE FROM silo_load WHERE minute <= {SiloLoad.MinuteOf(now) - Minutes}");
}
