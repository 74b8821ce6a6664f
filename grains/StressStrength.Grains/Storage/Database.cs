using System.Data.Common;

namespace StressStrength.Grains.Storage;

/// <summary>
/// PostgreSQL or SQLite, spoken to in the SQL that they share. Every call leaves its caller's scheduler, since SQLite's
/// driver blocks.
/// </summary>
internal abstract class Database : IAsyncDisposable
{
    public Task<List<T>> Query<T>(Statement query, Func<DbDataReader, T> read) =>
        Use(connection => new Session(connection, null).Query(query, read));

    /// <summary>Makes a change in one transaction: all of it, or none.</summary>
    public virtual Task<T> Write<T>(Func<Session, Task<T>> change) =>
        Use(async connection =>
        {
            await using DbTransaction transaction = await connection.BeginTransactionAsync();
            T outcome = await change(new Session(connection, transaction));
            await transaction.CommitAsync();
            return outcome;
        });

    public Task Write(Func<Session, Task> change) =>
        Write(async session =>
        {
            await change(session);
            return true;
        });

    public abstract ValueTask DisposeAsync();

    protected abstract Task<DbConnection> Connect();

    /// <summary>Whether the database is to blame, and not the statement.</summary>
    protected abstract bool IsOutage(Exception fault);

    private Task<T> Use<T>(Func<DbConnection, Task<T>> use) =>
        Task.Run(async () =>
        {
            try
            {
                await using DbConnection connection = await Connect();
                return await use(connection);
            }
            catch (Exception fault) when (fault is not StoreUnavailableException && IsOutage(fault))
            {
                throw new StoreUnavailableException("The database cannot be reached or used", fault);
            }
        });
}

/// <summary>One connection, and its transaction if it has one.</summary>
internal sealed class Session(DbConnection connection, DbTransaction? transaction)
{
    /// <summary>Enough to spare round trips, and few enough for SQLite to bind quickly.</summary>
    private const int RowsToAStatement = 32;

    /// <summary>Seconds that a statement may take, or 0 for no limit. By default it is the connection's.</summary>
    public int? Patience { get; set; }

    public async Task<List<T>> Query<T>(Statement query, Func<DbDataReader, T> read)
    {
        await using DbCommand command = CommandOf(query);
        await using DbDataReader rows = await command.ExecuteReaderAsync();
        var results = new List<T>();
        while (await rows.ReadAsync())
        {
            results.Add(read(rows));
        }

        return results;
    }

    /// <summary>Returns how many rows were changed.</summary>
    public async Task<int> Execute(Statement statement)
    {
        await using DbCommand command = CommandOf(statement);
        return await command.ExecuteNonQueryAsync();
    }

    /// <summary>Runs a statement around each few of some rows, which it gets as a list for <c>VALUES</c>.</summary>
    public async Task InBatches(IEnumerable<Statement> rows, Func<Statement, Statement> statement)
    {
        foreach (Statement[] some in rows.Chunk(RowsToAStatement))
        {
            await Execute(statement(Statement.Join(", ", some)));
        }
    }

    private DbCommand CommandOf(Statement statement)
    {
        DbCommand command = statement.On(connection, transaction);
        command.CommandTimeout = Patience ?? command.CommandTimeout;
        return command;
    }
}

/// <summary>The database cannot serve just now. The message may name hosts; the reason is fit for any user.</summary>
internal sealed class StoreUnavailableException(string reason, Exception? cause = null)
    : IOException(cause is null ? $"{reason}." : $"{reason}: {cause.Message}", cause)
{
    public string Reason => reason;
}
