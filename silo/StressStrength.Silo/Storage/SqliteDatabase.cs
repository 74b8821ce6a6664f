using System.Data.Common;
using Microsoft.Data.Sqlite;
using StressStrength.Grains.Storage;

namespace StressStrength.Silo.Storage;

/// <summary>One file, for a silo that is alone.</summary>
/// <param name="file">It is created if it is not there.</param>
/// <param name="flushes">
/// Whether a commit waits for the disk. If not, a killed process still loses nothing; a power cut may lose the last
/// commits, but never their order.
/// </param>
internal sealed class SqliteDatabase(string file, bool flushes) : Database
{
    private const int ErrorInStatement = 1,
        BrokenConstraint = 19;

    private readonly string connectionString = new SqliteConnectionStringBuilder
    {
        DataSource = file,
        ForeignKeys = true,
    }.ToString();

    /// <summary>SQLite takes one writer, and its driver would put any other to sleep for 150 ms.</summary>
    private readonly SemaphoreSlim writer = new(1);

    public override async Task<T> Write<T>(Func<Session, Task<T>> change)
    {
        await writer.WaitAsync().ConfigureAwait(false);
        try
        {
            return await base.Write(change).ConfigureAwait(false);
        }
        finally
        {
            writer.Release();
        }
    }

    /// <summary>Closes the pooled connections, so that the file can be deleted.</summary>
    public override ValueTask DisposeAsync()
    {
        using var connection = new SqliteConnection(connectionString);
        SqliteConnection.ClearPool(connection);
        return ValueTask.CompletedTask;
    }

    protected override Task<DbConnection> Connect()
    {
        var connection = new SqliteConnection(connectionString);
        try
        {
            // With a write-ahead log, readers do not wait for the writer, and a commit is one append.
            connection.Open();
            using var settings = new SqliteCommand(
                $"PRAGMA journal_mode = WAL; PRAGMA synchronous = {(flushes ? "FULL" : "NORMAL")}",
                connection
            );
            settings.ExecuteNonQuery();
            return Task.FromResult<DbConnection>(connection);
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    protected override bool IsOutage(Exception fault) =>
        fault is SqliteException { SqliteErrorCode: not (ErrorInStatement or BrokenConstraint) };
}
