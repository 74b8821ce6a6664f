using System.Collections.Concurrent;
using System.Diagnostics;
using Npgsql;

namespace StressStrength.Silo.Cluster;

/// <summary>Orleans' membership table, with the three rules that a database with outages and failovers needs.</summary>
internal sealed class GuardedMembership(IMembershipTable table, SiloAddress self, Departure departure)
    : IMembershipTable
{
    /// <summary>
    /// A live silo's heartbeat moves within 6 s of an outage's end: one attempt that hangs, and one period.
    /// </summary>
    public static readonly TimeSpan Silence = TimeSpan.FromSeconds(8);

    /// <summary>Each silo's heartbeat, and since when this one has seen it stand still, with no read failing.</summary>
    private readonly ConcurrentDictionary<SiloAddress, (DateTime Heartbeat, long Since)> watched = [];
    private volatile MembershipTableData? latest;

    private bool HasLeft => departure.Cause.IsCompleted;

    public Task InitializeMembershipTableAsync(bool tryInitTableVersion, CancellationToken cancellationToken) =>
        table.InitializeMembershipTableAsync(tryInitTableVersion, cancellationToken);

    public Task DeleteMembershipTableEntriesAsync(string clusterId, CancellationToken cancellationToken) =>
        table.DeleteMembershipTableEntriesAsync(clusterId, cancellationToken);

    public Task CleanupDefunctSiloEntriesAsync(DateTimeOffset beforeDate, CancellationToken cancellationToken) =>
        table.CleanupDefunctSiloEntriesAsync(beforeDate, cancellationToken);

    public Task<MembershipTableData> ReadRowAsync(SiloAddress key, CancellationToken cancellationToken) =>
        table.ReadRowAsync(key, cancellationToken);

    public Task<bool> InsertRowAsync(
        MembershipEntry entry,
        TableVersion tableVersion,
        CancellationToken cancellationToken
    ) => HasLeft ? Task.FromResult(true) : table.InsertRowAsync(entry, tableVersion, cancellationToken);

    /// <summary>Orleans ignores a table whose version has gone back, and could then never evict anyone again.</summary>
    public async Task<MembershipTableData> ReadAllAsync(CancellationToken cancellationToken)
    {
        MembershipTableData? before = latest;
        if (HasLeft && before is not null)
        {
            return before;
        }

        MembershipTableData now;
        try
        {
            now = await table.ReadAllAsync(cancellationToken);
        }
        catch
        {
            watched.Clear();
            throw;
        }

        if (now.Version.Version < before?.Version.Version)
        {
            departure.Begin("the database has lost some of its history");
            return before;
        }

        foreach (MembershipEntry entry in now.Members.Select(member => member.Item1))
        {
            if (watched.GetValueOrDefault(entry.SiloAddress).Heartbeat != entry.IAmAliveTime)
            {
                watched[entry.SiloAddress] = (entry.IAmAliveTime, Stopwatch.GetTimestamp());
            }
        }

        return latest = now;
    }

    /// <summary>
    /// A silo that is joining may be the one at fault, and its clock may be wrong. So it votes against another only
    /// once it has seen for itself that the other's heartbeat has stopped.
    /// </summary>
    public Task<bool> UpdateRowAsync(
        MembershipEntry entry,
        string etag,
        TableVersion tableVersion,
        CancellationToken cancellationToken
    )
    {
        bool mayVote =
            entry.SiloAddress.Endpoint.Equals(self.Endpoint)
            || latest?.TryGet(self)?.Item1.Status >= SiloStatus.Active
            || (watched.TryGetValue(entry.SiloAddress, out var seen) && Stopwatch.GetElapsedTime(seen.Since) > Silence);
        return HasLeft || !mayVote
            ? Task.FromResult(HasLeft)
            : table.UpdateRowAsync(entry, etag, tableVersion, cancellationToken);
    }

    /// <summary>
    /// After failures, Orleans would wait up to 64 s to write the next, while others take it for dead.
    /// </summary>
    public async Task UpdateIAmAliveAsync(MembershipEntry entry, CancellationToken cancellationToken)
    {
        try
        {
            await (HasLeft ? Task.CompletedTask : table.UpdateIAmAliveAsync(entry, cancellationToken));
        }
        catch (Exception outage)
            when (outage is NpgsqlException or TimeoutException or System.Net.Sockets.SocketException)
        {
            // The next is due in a moment, and the silo's pulse reports the outage.
        }
    }

    // The interface still has each call in an older form, with no cancellation.
    Task IMembershipTable.InitializeMembershipTable(bool tryInitTableVersion) =>
        InitializeMembershipTableAsync(tryInitTableVersion, default);

    Task IMembershipTable.DeleteMembershipTableEntries(string clusterId) =>
        DeleteMembershipTableEntriesAsync(clusterId, default);

    Task IMembershipTable.CleanupDefunctSiloEntries(DateTimeOffset beforeDate) =>
        CleanupDefunctSiloEntriesAsync(beforeDate, default);

    Task<MembershipTableData> IMembershipTable.ReadRow(SiloAddress key) => ReadRowAsync(key, default);

    Task<MembershipTableData> IMembershipTable.ReadAll() => ReadAllAsync(default);

    Task<bool> IMembershipTable.InsertRow(MembershipEntry entry, TableVersion tableVersion) =>
        InsertRowAsync(entry, tableVersion, default);

    Task<bool> IMembershipTable.UpdateRow(MembershipEntry entry, string etag, TableVersion tableVersion) =>
        UpdateRowAsync(entry, etag, tableVersion, default);

    Task IMembershipTable.UpdateIAmAlive(MembershipEntry entry) => UpdateIAmAliveAsync(entry, default);
}
