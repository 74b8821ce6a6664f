using DbUp;
using Npgsql;
using Orleans.Configuration;

namespace StressStrength.Silo.Storage;

/// <summary>
/// Membership, grain storage and reminders in one PostgreSQL database, which makes its silos one cluster.
/// </summary>
internal static class PostgresCluster
{
    private const string Invariant = "Npgsql";

    /// <summary>
    /// The advisory lock under which silos that start together take turns at the schema. Any number would do.
    /// </summary>
    private const long MigrationLock = 0x5374_7265_7373;

    /// <summary>
    /// Npgsql's default of 100 would let one silo take every connection that a default server allows.
    /// </summary>
    private const int PoolSize = 8;

    /// <summary>
    /// Creates or migrates the schema, and returns the connection string with this program's defaults.
    /// </summary>
    public static async Task<string> Prepare(string given, CancellationToken cancellation)
    {
        var settings = new NpgsqlConnectionStringBuilder(given);
        if (!settings.ShouldSerialize("Maximum Pool Size"))
        {
            settings.MaxPoolSize = PoolSize;
        }

        // An unpooled connection frees its lock when it closes, however that comes about.
        string alone = new NpgsqlConnectionStringBuilder(given) { Pooling = false }.ToString();
        await using var guard = new NpgsqlConnection(alone);
        try
        {
            await guard.OpenAsync(cancellation);
        }
        catch (Exception fault) when (fault is NpgsqlException or System.Net.Sockets.SocketException)
        {
            throw new IOException($"The database cannot be reached: {fault.Message}", fault);
        }

        await using var wait = new NpgsqlCommand($"SELECT pg_advisory_lock({MigrationLock})", guard)
        {
            CommandTimeout = 0,
        };
        await wait.ExecuteNonQueryAsync(cancellation);
        Schema.Migrate(DeployChanges.To.PostgresqlDatabase(alone), "Postgres");
        return settings.ToString();
    }

    public static ISiloBuilder UsePostgres(this ISiloBuilder silo, string connectionString) =>
        silo.AddJsonGrainStorage(Invariant, connectionString)
            .UseAdoNetClustering(options =>
                (options.Invariant, options.ConnectionString) = (Invariant, connectionString)
            )
            .UseAdoNetReminderService(options =>
                (options.Invariant, options.ConnectionString) = (Invariant, connectionString)
            )
            .Configure<ClusterMembershipOptions>(options =>
            {
                // Orleans' defaults take a minute to give up on a frozen silo, and longer to restart a cluster that was
                // killed whole. A silo wrongly given up on costs little here: it exits, and about a second of work is
                // redone.
                options.ProbeTimeout = options.MinProbeTimeout = TimeSpan.FromSeconds(2);
                options.MaxProbeTimeout = TimeSpan.FromSeconds(3);
                options.TableRefreshTimeout = TimeSpan.FromSeconds(2);
                options.IAmAliveTablePublishTimeout = TimeSpan.FromSeconds(2);
            });
}
