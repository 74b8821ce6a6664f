using Microsoft.Data.Sqlite;
using Npgsql;

namespace StressStrength.Cli.Tests.Cluster;

[Collection(typeof(OnPostgres))]
public sealed class MigrationTests(Postgres postgres) : IDisposable
{
    private const string Scripts = "SELECT count(*) FROM schemaversions";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    internal static string Released(string kind) =>
        File.ReadAllText(Path.Combine(Given.Root, "tests", "fixtures", "release-0.1.0", $"{kind}.sql"));

    /// <summary>Kills a silo when its migration has moved every study, and waits only to drop the old table.</summary>
    internal static async Task KillHalfWay(string direct, string asSiloSeesIt)
    {
        await using var blocker = new NpgsqlConnection($"{direct};Pooling=false");
        await blocker.OpenAsync(Given.Cancellation);
        await using var hold = new NpgsqlCommand("BEGIN; LOCK grain_state IN ACCESS SHARE MODE", blocker);
        await hold.ExecuteNonQueryAsync(Given.Cancellation);
        using var doomed = new SiloProcess("--database", asSiloSeesIt);
        await Tool.Eventually(async () =>
            await Postgres.Execute(direct, "SELECT count(*) FROM pg_locks WHERE NOT granted") is 1L
        );
    }

    [Fact]
    public async Task Neither_a_token_nor_a_silo_migrates_under_an_older_silo_and_a_killed_migration_loses_nothing()
    {
        string database = await postgres.CreateDatabase();
        await Postgres.Execute(database, Released("postgres"));
        Assert.Equal("", (await Tool.Call("token", "create", "bob", "--database", database)).Errors);
        Assert.Equal(2, (await Tool.Call("token", "revoke", "bob", "--cancel", "--database", database)).ExitCode);

        // The released silo's own statements: it joins, and its heart beats.
        await Postgres.Execute(
            database,
            "INSERT INTO silo VALUES ('stress-strength', '127.0.0.1', 1, 1, 'old:1', 'old', 3, 0, now(), now(), NULL)"
        );
        using (var early = new SiloProcess("--database", database))
        {
            await Tool.Eventually(async () =>
                await Postgres.Execute(database, "UPDATE silo SET last_alive = now()") is null
                && early.Process.HasExited
            );
            Assert.Contains(
                "the older silo old:1 is running",
                (await early.Process.Exit()).Errors,
                StringComparison.Ordinal
            );
        }

        await Postgres.Execute(database, "UPDATE silo SET status = 6");
        await KillHalfWay(database, database);
        Assert.Equal(4L, await Postgres.Execute(database, Scripts));
        await using Lab lab = await Lab.Start(database, silos: 1);
        Assert.Equal(
            ["unfinished", "analysis", "simulation"],
            (await lab.Client.ListAsync(Given.Cancellation)).Select(study => study.Name)
        );
    }

    [Fact]
    public async Task A_migration_of_SQLite_that_fails_half_way_leaves_the_old_store_whole()
    {
        Directory.CreateDirectory(scratch["server"]);
        await using var connection = new SqliteConnection($"Data Source={scratch["server/state.db"]};Pooling=false");
        await connection.OpenAsync(Given.Cancellation);
        object? Run(string sql)
        {
            using var command = new SqliteCommand(sql, connection);
            return command.ExecuteScalar();
        }

        Run(Released("sqlite"));
        Run("UPDATE grain_state SET json = CAST('damaged' AS BLOB) WHERE kind = 'dataset'");
        object? rows = Run("SELECT count(*) FROM grain_state");
        using var silo = new SiloProcess("--state", scratch.Folder);
        Assert.Equal(1, (await silo.Process.Exit()).ExitCode);
        Assert.Equal((2L, rows), (Run(Scripts), Run("SELECT count(*) FROM grain_state")));
        Assert.Null(Run("SELECT name FROM sqlite_schema WHERE name = 'study'"));
    }
}
