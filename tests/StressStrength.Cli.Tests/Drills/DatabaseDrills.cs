using System.Net;
using Npgsql;
using StressStrength.Cli.Tests.Cluster;
using StressStrength.Studies;

namespace StressStrength.Cli.Tests.Drills;

[Collection(typeof(OnPostgres))]
[Trait("Kind", "Drill")]
public sealed class DatabaseDrills(Postgres postgres) : IDisposable
{
    private const string Active = "SELECT count(*) FROM silo WHERE status = 3";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    // The server stays up and refuses connections, so the silos stay in their term, as after a fault in the network.
    [Fact]
    public async Task After_70_seconds_of_outage_a_silo_with_the_wrong_certificate_evicts_no_one_and_the_log_is_short()
    {
        string database = await postgres.CreateDatabase(),
            name = new NpgsqlConnectionStringBuilder(database).Database!,
            other = database.Replace(name, "postgres", StringComparison.Ordinal);
        string[] member = new Authority(scratch).Issue();
        await using var lab = new Lab(database, member);
        await lab.Add(2);
        Task<Outcome> Call(params string[] arguments) => Tool.Call([.. arguments, "--server", lab.Server, .. member]);
        string id = (await Call("submit", scratch.Write("long.yaml", LongStudy.Yaml))).Succeeded().Trim();
        await Postgres.Execute(
            other,
            $"ALTER DATABASE {name} ALLOW_CONNECTIONS false; COMMIT; "
                + $"SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = '{name}'"
        );
        await Task.Delay(TimeSpan.FromSeconds(70), Given.Cancellation);
        await Postgres.Execute(other, $"ALTER DATABASE {name} ALLOW_CONNECTIONS true");

        using var stranger = new SiloProcess(["--database", database, .. new Authority(scratch).Issue()]);
        Assert.Contains("each other's certificates", (await stranger.Process.Exit()).Errors, StringComparison.Ordinal);
        (await Call("watch", id)).Succeeded();
        Assert.Equal(await Lab.Embedded(LongStudy.Yaml), Given.Bytes((await Call("result", id, "--json")).Result));
        Assert.Equal(
            (2L, 2L),
            (await Postgres.Execute(database, Active), await Postgres.Execute(database, "SELECT count(*) FROM silo"))
        );
        TestContext.Current.TestOutputHelper!.WriteLine(
            $"Logged: {string.Join(", ", lab.Silos.Select(silo => silo.Process.Errors.Length))}"
        );
        Assert.All(lab.Silos, silo => Assert.InRange(silo.Process.Errors.Length, 1, 30_000));
        Assert.All(lab.Silos, silo => Assert.DoesNotMatch("Exception sending message", silo.Process.Errors));
    }

    [Fact]
    public async Task After_failover_to_a_replica_that_lags_the_study_ends_right_and_a_dead_silo_is_evicted()
    {
        string database = await postgres.CreateDatabase();
        await using Lab lab = await Lab.Start(database, silos: 1);
        string id = await lab.Submit(LongStudy.Yaml);
        await postgres.FailOver(
            whileLagging: () => lab.Add(2),
            whileStandby: async () =>
            {
                await Task.WhenAll(lab.Silos.Select(silo => silo.Becomes(HttpStatusCode.ServiceUnavailable)));
                await Tool.Eventually(async () =>
                    (await lab.Client.GetStatusAsync(id, Given.Cancellation)).Stalled?.Contains(
                        "read-only",
                        StringComparison.Ordinal
                    ) == true
                );
            }
        );
        await Task.WhenAll(lab.Silos.Select(silo => silo.Process.Says("joins the cluster afresh")));
        await Task.WhenAll(lab.Silos.Select(silo => silo.Becomes(HttpStatusCode.OK)));
        lab.Silos[1].Process.Signal("KILL");
        await Tool.Eventually(async () => await Postgres.Execute(database, Active) is 2L);
        await lab.Finish(id, LongStudy.Yaml);
    }

    [Fact]
    public async Task The_authority_is_replaced_one_silo_at_a_time_while_a_study_runs()
    {
        Authority old = new(scratch),
            next = new(scratch);
        string[] store = ["--database", await postgres.CreateDatabase()];
        SiloProcess[] silos = [new([.. store, .. old.Issue()]), new([.. store, .. old.Issue()])];
        try
        {
            await Task.WhenAll(silos.Select(silo => silo.Ready));
            string token = (await Tool.Call(["token", "create", "ann", .. store])).Succeeded().Trim();
            Task<Outcome> Call(params string[] arguments) =>
                Tool.Call([.. arguments, "--server", silos[0].Url, "--token", token]);
            string id = (await Call("submit", scratch.Write("long.yaml", LongStudy.Yaml))).Succeeded().Trim();
            foreach (string[] step in (string[][])[old.Issue([old, next]), next.Issue([old, next]), next.Issue()])
            {
                for (int i = 0; i < silos.Length; i++)
                {
                    silos[i].Process.Signal("TERM");
                    Assert.Equal(0, (await silos[i].Process.Exit()).ExitCode);
                    silos[i].Dispose();
                    await (silos[i] = new([.. store, .. step])).Ready;
                }
            }

            (await Call("watch", id)).Succeeded();
            Assert.Equal(await Lab.Embedded(LongStudy.Yaml), Given.Bytes((await Call("result", id, "--json")).Result));
        }
        finally
        {
            Array.ForEach(silos, silo => silo.Dispose());
        }
    }

    [Fact]
    public async Task Behind_PgBouncer_in_transaction_mode_a_killed_migration_holds_no_lock_and_studies_run()
    {
        string direct = await postgres.CreateDatabase();
        await Postgres.Execute(direct, MigrationTests.Released("postgres"));
        var settings = new NpgsqlConnectionStringBuilder(direct);
        int port = SiloProcess.FreePort();
        string configuration = scratch.Write(
            "pgbouncer.ini",
            $"""
            [databases]
            * = host=127.0.0.1 port={settings.Port} user=postgres
            [pgbouncer]
            listen_addr = 127.0.0.1
            listen_port = {port}
            unix_socket_dir =
            auth_type = any
            pool_mode = transaction
            default_pool_size = 3
            """
        );
        using var bouncer = new Daemon(
            "pgbouncer",
            [.. Environment.IsPrivilegedProcess ? ["-u", "postgres"] : (string[])[], "-q", configuration]
        );
        await Daemon.Listens(port);
        settings.Port = port;
        await MigrationTests.KillHalfWay(direct, settings.ToString());
        await using Lab lab = await Lab.Start(settings.ToString(), silos: 2);
        Assert.Equal(0L, await Postgres.Execute(direct, "SELECT count(*) FROM pg_locks WHERE locktype = 'advisory'"));
        string yaml = Given.Simulation(3_000_000);
        Assert.Equal(2, (await lab.Finish(await lab.Submit(yaml), yaml)).Silos.Count);
        IReadOnlyList<StudyStatus> all = await lab.Client.ListAsync(Given.Cancellation);
        Assert.Equal(4, all.Count);
    }
}
