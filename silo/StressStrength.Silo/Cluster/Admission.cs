using System.Diagnostics;
using StressStrength.Contracts;
using StressStrength.Grains.Storage;
using StressStrength.Silo.Storage;

namespace StressStrength.Silo.Cluster;

/// <summary>What a silo makes sure of before it touches a cluster: that it will do the silos there no harm.</summary>
internal sealed class Admission(PostgresDatabase database, ServerOptions options, CancellationToken cancellation)
{
    /// <summary>Long enough for silos to notice that the database is back, and to join its new term.</summary>
    private static readonly TimeSpan Return = TimeSpan.FromSeconds(20);

    /// <summary>Statuses 2 to 5 are joining, active, shutting down and stopping.</summary>
    private Statement Others =>
        $"status BETWEEN 2 AND 5 AND (address, port) <> ({options.Address.ToString()}, {options.SiloPort})";

    /// <summary>An older silo that is still running would lose its tables under it.</summary>
    public async Task RequireNoOlderSilos()
    {
        // Rows of the new format are those of silos that started with this one, and have migrated meanwhile.
        Task<List<Member>> Older() =>
            database.Query(
                $"""
                SELECT name, last_alive FROM silo
                WHERE {Others} AND cluster = {StudyGrains.ClusterId} AND last_alive > now() - interval '2 minutes'
                """,
                row => new Member(row.GetString(0), row.GetDateTime(1))
            );
        if (await FindAlive(Older, GuardedMembership.Silence) is { } older)
        {
            throw new InvalidOperationException(
                $"The database needs migrating, but the older silo {older} is running on it. "
                    + "Stop every silo, then start this one."
            );
        }
    }

    /// <summary>
    /// A silo with the wrong certificate cannot join the others. Were it first into a new term, they could not join it.
    /// </summary>
    public async Task Enter(string term)
    {
        async Task<List<Member>> Strangers() => [.. (
                    await database.Query(
                        $"""
                        SELECT name, last_alive, chain, authorities FROM silo JOIN credential USING (address, port)
                        WHERE {Others} AND status > 2
                        """,
                        row =>
                            (
                                Member: new Member(row.GetString(0), row.GetDateTime(1)),
                                Chain: row.GetString(2),
                                Roots: row.GetString(3)
                            )
                    )
                ).Where(other => !MutualTls.CanTalk(options.Tls, other.Chain, other.Roots)).Select(other => other.Member)];
        if (await FindAlive(Strangers, Return) is { } stranger)
        {
            throw new InvalidOperationException(
                $"This silo cannot join: it and the running silo {stranger} do not accept each other's certificates. "
                    + "Each needs one that has not expired, from an authority in the other's --tls-ca; or neither may have any."
            );
        }

        await database.Write(async session =>
        {
            await session.Execute(
                $"""
                INSERT INTO credential
                VALUES ({options.Address.ToString()}, {options.SiloPort},
                    {options.Tls?.ChainPem ?? ""}, {options.Tls?.AuthoritiesPem ?? ""})
                ON CONFLICT (address, port) DO UPDATE SET chain = excluded.chain, authorities = excluded.authorities
                """
            );
            await session.Execute($"DELETE FROM cluster WHERE name <> {term}");
        });
    }

    /// <summary>
    /// Watches some silos for a while, and names the first whose heartbeat moves. It needs no shared clock.
    /// </summary>
    private async Task<string?> FindAlive(Func<Task<List<Member>>> read, TimeSpan patience)
    {
        List<Member> first = await read();
        for (var clock = Stopwatch.StartNew(); first.Count > 0 && clock.Elapsed < patience;)
        {
            await Task.Delay(TimeSpan.FromSeconds(0.5), cancellation);
            if ((await read()).Except(first).FirstOrDefault() is { } moved)
            {
                return moved.Name;
            }
        }

        return null;
    }

    private sealed record Member(string Name, DateTime Heartbeat);
}
