using System.Globalization;

namespace StressStrength.Grains.Storage;

/// <summary>What one user has used: CPU time, and the studies that they submitted.</summary>
internal sealed record UserUsage(string Name, double CpuSeconds, long Studies);

/// <summary>Each user's CPU time and submissions, by the day in UTC. It outlives their studies.</summary>
internal static class UsageTable
{
    public static Task AddUsage(
        this Session session,
        string user,
        DateTimeOffset time,
        double cpuSeconds,
        int studies
    ) =>
        session.Execute(
            $"""
            INSERT INTO usage VALUES ({Day(DateOnly.FromDateTime(time.UtcDateTime))}, {user}, {cpuSeconds}, {studies})
            ON CONFLICT (day, name) DO UPDATE
            SET cpu_seconds = usage.cpu_seconds + excluded.cpu_seconds, studies = usage.studies + excluded.studies
            """
        );

    /// <summary>Books time that no driver did, such as a cancelled chunk's. The study may be gone.</summary>
    public static async Task Charge(
        this Session session,
        string user,
        string study,
        DateTimeOffset time,
        double seconds
    )
    {
        await session.Execute($"UPDATE study SET cpu_seconds = cpu_seconds + {seconds} WHERE id = {study}");
        await session.AddUsage(user, time, seconds, studies: 0);
    }

    /// <summary>
    /// From one day up to another, which is left out; of one user, or of all with the heaviest first.
    /// </summary>
    public static Task<List<UserUsage>> ReadUsage(this Database database, DateOnly from, DateOnly to, string? user) =>
        database.Query(
            $"""
            SELECT name, sum(cpu_seconds), sum(studies) FROM usage
            WHERE day >= {Day(from)} AND day < {Day(to)} AND ({user is null} OR name = {user ?? ""})
            GROUP BY name ORDER BY 2 DESC, name
            """,
            row => new UserUsage(row.GetString(0), Math.Round(row.GetDouble(1), 3), row.GetInt64(2))
        );

    private static string Day(DateOnly day) => day.ToString("O", CultureInfo.InvariantCulture);
}
