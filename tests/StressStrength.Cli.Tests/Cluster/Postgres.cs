using System.Diagnostics;
using Npgsql;
using Testcontainers.PostgreSql;

namespace StressStrength.Cli.Tests.Cluster;

/// <summary>These tests run alone, since silos that are starved of time would declare each other dead.</summary>
[CollectionDefinition(DisableParallelization = true)]
public sealed class OnPostgres : ICollectionFixture<Postgres>;

/// <summary>
/// A real PostgreSQL: the one named in the environment, else one from local binaries, else one in a container.
/// </summary>
public sealed class Postgres : IAsyncLifetime
{
    private const string Variable = "STRESS_STRENGTH_TEST_DATABASE";

    private readonly List<string> databases = [];
    private string? server,
        binaries,
        folder;
    private PostgreSqlContainer? container;

    public async ValueTask InitializeAsync()
    {
        server = Environment.GetEnvironmentVariable(Variable) is [_, ..] given
            ? given
            : await StartLocal() ?? await StartContainer();
    }

    /// <summary>The connection string of a new, empty database.</summary>
    public async Task<string> CreateDatabase()
    {
        Assert.SkipWhen(
            server is null,
            $"No PostgreSQL: install its server, start Docker, or set {Variable} to a role that can create databases."
        );
        databases.Add($"test_{Guid.NewGuid():N}");
        await Execute(server, $"CREATE DATABASE {databases[^1]}");
        return new NpgsqlConnectionStringBuilder(server) { Database = databases[^1] }.ToString();
    }

    /// <summary>
    /// Crashes the server, and starts it again after the action. One that is not ours is only closed to this database.
    /// </summary>
    public async Task Outage(Func<Task> meanwhile)
    {
        await (
            folder is not null
                ? Control("pg_ctl", "stop", "--mode=immediate")
                : Execute(
                    server!,
                    $"ALTER DATABASE {databases[^1]} ALLOW_CONNECTIONS false; COMMIT; "
                        + $"SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = '{databases[^1]}'"
                )
        );
        try
        {
            await meanwhile();
        }
        finally
        {
            await (
                folder is not null
                    ? StartServer()
                    : Execute(server!, $"ALTER DATABASE {databases[^1]} ALLOW_CONNECTIONS true")
            );
        }
    }

    /// <summary>Restores a dump of one database into a new one, and returns its connection string.</summary>
    public async Task<string> Restore(string original)
    {
        Assert.SkipWhen(binaries is null, "Install PostgreSQL's own programs to run this test.");
        string copy = await CreateDatabase();
        static string Address(string database) =>
            new NpgsqlConnectionStringBuilder(database) is var at
                ? $"-h {at.Host} -p {at.Port} -U {at.Username} {at.Database}"
                : "";
        using var restore = Process.Start(
            "sh",
            ["-c", $"{binaries}/pg_dump {Address(original)} | {binaries}/psql -q -o /dev/null {Address(copy)}"]
        );
        await restore.WaitForExitAsync();
        Assert.Equal(0, restore.ExitCode);
        return copy;
    }

    /// <summary>
    /// Takes a replica that then hears no more, and later puts it in the server's place: first as a standby, and then
    /// promoted.
    /// </summary>
    public async Task FailOver(Func<Task> whileLagging, Func<Task> whileStandby)
    {
        Assert.SkipWhen(folder is null, "This test needs a PostgreSQL of its own.");
        var (primary, replica) = (folder, $"{folder}-replica");
        folder = replica;
        await Control(
            "pg_basebackup",
            "--host=127.0.0.1",
            $"--port={new NpgsqlConnectionStringBuilder(server).Port}",
            "--username=postgres",
            "--checkpoint=fast"
        );
        await File.WriteAllTextAsync(Path.Combine(replica, "standby.signal"), "");
        folder = primary;
        await whileLagging();
        await Control("pg_ctl", "stop", "--mode=immediate");
        Directory.Delete(primary, recursive: true);
        folder = replica;
        await StartServer();
        try
        {
            await whileStandby();
        }
        finally
        {
            await Control("pg_ctl", "promote", "--wait");
        }
    }

    /// <summary>Returns the first value of the first row, if there is one.</summary>
    public static async Task<object?> Execute(string database, string sql)
    {
        await using var connection = new NpgsqlConnection(
            new NpgsqlConnectionStringBuilder(database) { Pooling = false }.ToString()
        );
        await connection.OpenAsync();
        await using var command = new NpgsqlCommand(sql, connection);
        return await command.ExecuteScalarAsync();
    }

    public async ValueTask DisposeAsync()
    {
        foreach (string database in databases)
        {
            await Execute(server!, $"DROP DATABASE {database} WITH (FORCE)");
        }

        if (folder is not null)
        {
            await Control("pg_ctl", "stop", "--mode=immediate");
            Directory.Delete(folder, recursive: true);
        }

        await (container?.DisposeAsync() ?? ValueTask.CompletedTask);
    }

    private async Task<string?> StartLocal()
    {
        const string Debian = "/usr/lib/postgresql";
        binaries = (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Concat(
                Directory.Exists(Debian)
                    ? Directory.GetDirectories(Debian).Select(version => Path.Combine(version, "bin"))
                    : []
            )
            .FirstOrDefault(place =>
                File.Exists(Path.Combine(place, "initdb")) && File.Exists(Path.Combine(place, "pg_dump"))
            );
        if (binaries is null)
        {
            return null;
        }

        int port = SiloProcess.FreePort();
        folder = Path.Combine("/tmp", $"stress-strength-postgres-{Guid.NewGuid():N}");
        await Control("initdb", "--auth=trust", "--username=postgres", "--no-sync");
        await File.AppendAllTextAsync(
            Path.Combine(folder, "postgresql.conf"),
            $"listen_addresses = '127.0.0.1'\nport = {port}\nunix_socket_directories = ''\nmax_connections = 200\n"
        );
        await StartServer();
        return $"Host=127.0.0.1;Port={port};Username=postgres";
    }

    private async Task<string?> StartContainer()
    {
        try
        {
            container = new PostgreSqlBuilder("postgres:17").Build();
        }
        catch (DotNet.Testcontainers.Builders.DockerUnavailableException)
        {
            return null;
        }

        await container.StartAsync();
        return container.GetConnectionString();
    }

    private Task StartServer() => Control("pg_ctl", "start", "--wait", $"--log={folder}/log");

    /// <summary>PostgreSQL refuses to run as root.</summary>
    private async Task Control(string program, params string[] arguments)
    {
        string[] asUser = Environment.IsPrivilegedProcess
            ? ["setpriv", "--reuid=postgres", "--regid=postgres", "--clear-groups"]
            : [];
        string[] command = [.. asUser, Path.Combine(binaries!, program), $"--pgdata={folder}", .. arguments];
        using var process = Process.Start(
            new ProcessStartInfo(command[0], command[1..]) { WorkingDirectory = "/", RedirectStandardOutput = true }
        )!;
        await process.WaitForExitAsync();
        Assert.Equal(0, process.ExitCode);
    }
}
