using StressStrength.Formats;
using StressStrength.Grains.Storage;

namespace StressStrength.Silo.Storage;

/// <summary>
/// Brings a database up to date from the numbered scripts in one folder beside this file. The lock, the scripts and the
/// moving of old records are one transaction, so a migration that is killed leaves nothing half done and nothing held,
/// behind a connection pooler too.
/// </summary>
internal sealed class Schema(Database database)
{
    /// <summary>The advisory lock under which silos that start together take turns. Any number would do.</summary>
    private const long MigrationLock = 0x5374_7265_7373;

    private readonly bool isPostgres = database is PostgresDatabase;

    public enum Standing
    {
        Empty,
        Older,
        Current,
    }

    private string[] Scripts =>
        [
            .. typeof(Schema)
                .Assembly.GetManifestResourceNames()
                .Where(name => name.Contains(isPostgres ? ".Postgres." : ".Sqlite.", StringComparison.Ordinal))
                .Order(StringComparer.Ordinal),
        ];

    /// <summary>Throws if a newer version has set the database up.</summary>
    public async Task<Standing> Inspect()
    {
        bool exists = await database.Query(HasTable("schemaversions"), _ => true) is [_];
        int pending = Pending(exists ? await database.Query(Applied, row => row.GetString(0)) : []).Length;
        return pending == 0 ? Standing.Current
            : pending == Scripts.Length ? Standing.Empty
            : Standing.Older;
    }

    public Task Migrate() =>
        database.Write(async session =>
        {
            session.Patience = 0;
            await (isPostgres ? session.Execute($"SELECT pg_advisory_xact_lock({MigrationLock})") : Task.CompletedTask);
            await session.Execute($"CREATE TABLE IF NOT EXISTS schemaversions (scriptname text, applied timestamp)");
            foreach (string script in Pending(await session.Query(Applied, row => row.GetString(0))))
            {
                await session.Execute(Statement.Raw(Resources.Text(typeof(Schema), script)!));
                await session.Execute(
                    $"INSERT INTO schemaversions (scriptname, applied) VALUES ({script}, CURRENT_TIMESTAMP)"
                );
            }

            if (await session.Query(HasTable("grain_state"), _ => true) is [_])
            {
                await FormatOne.Move(session);
            }
        });

    private static Statement Applied => $"SELECT scriptname FROM schemaversions";

    private Statement HasTable(string name) =>
        isPostgres
            ? Statement.Of($"SELECT 1 WHERE to_regclass({name}) IS NOT NULL")
            : Statement.Of($"SELECT 1 FROM sqlite_schema WHERE lower(name) = {name}");

    private string[] Pending(List<string> applied) =>
        applied.Except(Scripts).Any()
            ? throw new InvalidOperationException(
                "The database was set up by a newer StressStrength. Upgrade this one to use it."
            )
            : [.. Scripts.Except(applied)];
}
