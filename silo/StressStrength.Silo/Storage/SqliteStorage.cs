using DbUp;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Providers;
using Orleans.Runtime.Hosting;
using Orleans.Storage;

namespace StressStrength.Silo.Storage;

/// <summary>Grain storage in one file, for a silo that is alone.</summary>
internal static class SqliteStorage
{
    /// <summary>Creates or migrates the database, and returns its connection string.</summary>
    public static string Prepare(string file)
    {
        string connectionString = new SqliteConnectionStringBuilder { DataSource = file }.ToString();
        using (var connection = new SqliteConnection(connectionString))
        {
            // With a write-ahead log, readers do not wait for the writer, and a commit is one append.
            connection.Open();
            using var command = new SqliteCommand("PRAGMA journal_mode = WAL", connection);
            command.ExecuteNonQuery();
        }

        Schema.Migrate(DeployChanges.To.SqliteDatabase(connectionString), "Sqlite");
        return connectionString;
    }

    /// <summary>
    /// Stops the pooled connection from waiting for the disk at each commit. A killed process still loses nothing; a
    /// power cut may lose the last commits, but never their order.
    /// </summary>
    public static void SkipFlushes(string connectionString)
    {
        using var connection = new SqliteConnection(connectionString);
        connection.Open();
        using var command = new SqliteCommand("PRAGMA synchronous = NORMAL", connection);
        command.ExecuteNonQuery();
    }

    public static ISiloBuilder AddSqliteStorage(this ISiloBuilder silo, string connectionString)
    {
        const string Direct = "sqlite";
        silo.Services.AddGrainStorage(
            ProviderConstants.DEFAULT_STORAGE_PROVIDER_NAME,
            (services, _) => new QueuedStorage(services.GetRequiredKeyedService<IGrainStorage>(Direct))
        );
        return silo.AddJsonGrainStorage("System.Data.SQLite", connectionString, Direct);
    }

    /// <summary>Closes the pooled connections, so that the file can be deleted.</summary>
    public static void Release(string connectionString)
    {
        using var connection = new SqliteConnection(connectionString);
        SqliteConnection.ClearPool(connection);
    }
}
