using System.Data.Common;
using Microsoft.Data.Sqlite;
using Npgsql;

namespace StressStrength.Silo.Storage;

/// <summary>
/// Where a server keeps everything: in PostgreSQL if a connection string is given, else in SQLite under a folder.
/// </summary>
internal sealed record Store(string? Postgres, string StateFolder)
{
    public string Folder => Path.Combine(StateFolder, "server");

    public string? Fault()
    {
        const string Advice =
            "--database must be a connection string such as 'Host=localhost;Database=studies;Username=lab'.";
        try
        {
            return Postgres is not null && new NpgsqlConnectionStringBuilder(Postgres).Host is null or ""
                ? Advice
                : null;
        }
        catch (Exception fault) when (fault is ArgumentException or FormatException or KeyNotFoundException)
        {
            return Advice;
        }
    }

    /// <summary>Creates or migrates the database.</summary>
    public async Task<Database> Open(CancellationToken cancellation) =>
        Postgres is null
            ? new Database(
                SqliteFactory.Instance,
                SqliteStorage.Prepare(
                    Path.Combine(Directory.CreateDirectory(Folder).FullName, Storage.StateFolder.DatabaseName)
                )
            )
            : new Database(NpgsqlFactory.Instance, await PostgresCluster.Prepare(Postgres, cancellation));
}

/// <summary>Runs the few statements, the same in both dialects, that do not go through grain storage.</summary>
internal sealed record Database(DbProviderFactory Provider, string ConnectionString)
{
    /// <summary>The statement's parameters are @p0, @p1 and so on.</summary>
    public async Task<List<T>> Query<T>(string sql, Func<DbDataReader, T> read, params object[] values)
    {
        await using DbConnection connection = Provider.CreateConnection()!;
        connection.ConnectionString = ConnectionString;
        await connection.OpenAsync();
        await using DbCommand command = connection.CreateCommand();
        command.CommandText = sql;
        foreach (var (i, value) in values.Index())
        {
            DbParameter parameter = command.CreateParameter();
            (parameter.ParameterName, parameter.Value) = ($"@p{i}", value);
            command.Parameters.Add(parameter);
        }

        await using DbDataReader rows = await command.ExecuteReaderAsync();
        var results = new List<T>();
        while (await rows.ReadAsync())
        {
            results.Add(read(rows));
        }

        return results;
    }
}
