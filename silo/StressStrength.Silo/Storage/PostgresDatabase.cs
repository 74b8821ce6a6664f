using System.Data.Common;
using System.Net.Sockets;
using Npgsql;
using StressStrength.Grains.Storage;
using StressStrength.Silo.Cluster;

namespace StressStrength.Silo.Storage;

/// <summary>
/// The database of a cluster. Once a silo has joined, it writes only within the <em>term</em> that it joined in: one
/// run of one server, on one copy of the tables. A restore, a clone, a failover and a restart each begin a new term.
/// </summary>
internal sealed class PostgresDatabase : Database
{
    /// <summary>
    /// Npgsql's default of 100 would let one silo take every connection that a default server allows.
    /// </summary>
    private const int PoolSize = 6,
        MembershipPoolSize = 2;

    /// <summary>Seconds. It bounds how long a heartbeat can still hang once an outage is over.</summary>
    private const int MembershipPatience = 4;

    /// <summary>
    /// It also ends the transaction of a silo that freezes in it, which would hold its locks for hours.
    /// </summary>
    private static readonly Statement TermQuery = $"""
        SELECT md5(concat_ws('/', extract(epoch FROM pg_postmaster_start_time()), oid, 'cluster'::regclass::oid)),
            current_setting('transaction_read_only') = 'on', set_config('idle_in_transaction_session_timeout', '5s', true)
        FROM pg_database WHERE datname = current_database()
        """;

    private readonly NpgsqlDataSource source;
    private (string Term, Departure Departure)? joined;

    public PostgresDatabase(string given)
    {
        // No session keeps any state, and behind PgBouncer a reset would reach another client's.
        var settings = new NpgsqlConnectionStringBuilder(given) { NoResetOnClose = true };
        settings.MaxPoolSize = settings.ShouldSerialize("Maximum Pool Size") ? settings.MaxPoolSize : PoolSize;
        settings.TargetSessionAttributes ??= settings.Host!.Contains(',') ? "prefer-primary" : null;
        source = NpgsqlDataSource.Create(settings);
        (settings.MinPoolSize, settings.MaxPoolSize, settings.CancellationTimeout) = (0, MembershipPoolSize, -1);
        settings.Timeout = settings.CommandTimeout = MembershipPatience;
        Membership = NpgsqlDataSource.Create(settings);
    }

    /// <summary>Connections apart from the rest, so that no study can delay a heartbeat.</summary>
    public NpgsqlDataSource Membership { get; }

    /// <summary>Returns the present term, and holds all later writes to it.</summary>
    public async Task<string> Join(Departure departure)
    {
        string term = await base.Write(WritableTerm);
        joined = (term, departure);
        return term;
    }

    public override Task<T> Write<T>(Func<Session, Task<T>> change) =>
        base.Write(async session =>
        {
            if (joined is var (term, departure) && await WritableTerm(session) != term)
            {
                departure.Begin("the database has been restarted, restored or replaced");
                throw new StoreUnavailableException("The database has been restarted or replaced");
            }

            return await change(session);
        });

    public override async ValueTask DisposeAsync()
    {
        await source.DisposeAsync();
        await Membership.DisposeAsync();
    }

    protected override async Task<DbConnection> Connect() => await source.OpenConnectionAsync();

    /// <summary>Classes 22, 23 and 42 are of bad values, broken constraints and bad statements.</summary>
    protected override bool IsOutage(Exception fault) =>
        fault is PostgresException { SqlState: var state }
            ? state[..2] is not ("22" or "23" or "42") || state == PostgresErrorCodes.InsufficientPrivilege
            : fault is NpgsqlException or SocketException;

    private async Task<string> WritableTerm(Session session)
    {
        var (term, readOnly) = (await session.Query(TermQuery, row => (row.GetString(0), row.GetBoolean(1))))[0];
        if (readOnly)
        {
            // A connection would stay as it is even when new ones reach a primary.
            source.Clear();
            Membership.Clear();
            throw new StoreUnavailableException("The database is read-only");
        }

        return term;
    }
}
