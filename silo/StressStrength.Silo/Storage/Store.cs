using Npgsql;
using StressStrength.Grains.Storage;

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

    /// <summary>The database as it stands, which may be empty or of another version.</summary>
    public Database Open() =>
        Postgres is null
            ? new SqliteDatabase(
                Path.Combine(Directory.CreateDirectory(Folder).FullName, Storage.StateFolder.DatabaseName),
                flushes: true
            )
            : new PostgresDatabase(Postgres);
}
