using System.Net;
using Npgsql;
using StressStrength.Cli.Tests.Web;
using StressStrength.Contracts;
using StressStrength.Grains.Storage;
using StressStrength.Silo.Cluster;
using StressStrength.Silo.Storage;
using StressStrength.Studies;

namespace StressStrength.Cli.Tests.Cluster;

/// <summary>What an administrator does to a database in an ordinary year, done under real silos.</summary>
[Collection(typeof(OnPostgres))]
public class UpkeepTests(Postgres postgres)
{
    private static readonly string Endless = Given.Simulation(9_000_000_000);

    [Fact]
    public async Task A_silo_on_a_restored_dump_has_its_studies_and_takes_no_part_in_the_live_cluster()
    {
        string database = await postgres.CreateDatabase(),
            yaml = Given.Simulation(2000, "vary: [{stress.parameters.scale: [1, 2, 3, 4, 5, 6]}]");
        await using Lab live = await Lab.Start(database, silos: 1);
        string before = await live.Submit(yaml);
        await live.Finish(before, yaml);
        await using Lab drill = await Lab.Start(await postgres.Restore(database), silos: 1);
        for (int i = 0; i < 6; i++)
        {
            Assert.Equal([live.Silos[0].Name], (await live.Finish(await live.Submit(yaml), yaml)).Silos.Keys);
        }

        Assert.Equal([drill.Silos[0].Name], (await drill.Finish(await drill.Submit(yaml), yaml)).Silos.Keys);
        await drill.Finish(before, yaml);
        Assert.Equal(
            (7L, 2),
            (
                await Postgres.Execute(database, "SELECT count(*) FROM study"),
                (await drill.Client.ListAsync(Given.Cancellation)).Count
            )
        );
    }

    [Fact]
    public async Task A_database_that_only_reads_makes_the_silo_unready_and_the_study_says_why_it_stalls()
    {
        string database = await postgres.CreateDatabase(),
            name = new NpgsqlConnectionStringBuilder(database).Database!;
        using var site = new Site(["--metrics-token", "secret"], database);
        string ann = await site.Token("create", "ann"),
            id = await site.Submit(ann, Endless);
        async Task<StudyStatus?> Status() =>
            await site.Send($"GET /api/studies/{id}", ann) is { IsSuccessStatusCode: true } found
                ? await Site.Read<StudyStatus>(found)
                : null;
        Task ReadOnly(string setting) =>
            Postgres.Execute(
                database.Replace(name, "postgres", StringComparison.Ordinal),
                $"ALTER DATABASE {name} SET default_transaction_read_only = {setting}; COMMIT; "
                    + (
                        setting == "on"
                            ? $"SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = '{name}'"
                            : ""
                    )
            );
        Task<string> Metrics() => site.Text("GET /metrics", "secret");

        await Tool.Eventually(async () => (await Status())?.Done > 0);
        await ReadOnly("on");
        await Tool.Eventually(async () =>
            (await Status())?.Stalled == "The database is read-only, so no progress can be stored."
        );
        Assert.Equal(HttpStatusCode.ServiceUnavailable, await site.Silo.Get("/readyz"));
        Assert.Matches(@"stress_strength_store_writable\S* 0", await Metrics());
        await Site.Problem(await site.Send("GET /api/studies", "secret"), 401);
        await Site.Problem(await site.Send("POST /api/studies", ann, Endless), 503);

        // It stops computing what it could not store.
        await Tool.Eventually(async () =>
            System.Text.RegularExpressions.Regex.IsMatch(await Metrics(), @"threads_busy\S* 0")
        );
        long stalledAt = (await Status())!.Done;
        await ReadOnly("off");
        await site.Silo.Becomes(HttpStatusCode.OK);
        await Tool.Eventually(async () => await Status() is { Stalled: null } status && status.Done > stalledAt);
    }

    [Fact]
    public async Task A_frozen_silo_delays_no_list_and_no_download_and_joins_afresh_when_it_thaws()
    {
        string database = await postgres.CreateDatabase();
        using Site one = new(database: database),
            two = new(database: database);
        await two.Silo.Ready;
        string ann = await one.Token("create", "ann"),
            stored =
                await one.Submit(
                    ann,
                    Given.Simulation(9, $"vary: [{{label: [{string.Join(", ", Enumerable.Range(1, 600))}]}}]")
                );
        await Tool.Eventually(async () =>
            (await Site.Read<StudyStatus>(await one.Send($"GET /api/studies/{stored}", ann))).HasEnded
        );
        for (int i = 0; i < 8; i++)
        {
            await one.Submit(ann, Endless);
        }

        two.Silo.Process.Signal("STOP");
        Assert.Equal(9, (await Site.Read<StudyList>(await one.Send("GET /api/studies", ann))).Studies.Count);
        string[] downloads = await Task.WhenAll(
            Enumerable.Range(0, 6).Select(_ => one.Text($"GET /api/studies/{stored}/result", ann))
        );

        // Only now may the others have given up on it.
        const string Active = "SELECT count(*) FROM silo WHERE status = 3";
        Assert.Equal(2L, await Postgres.Execute(database, Active));
        string[] result = ["result", stored, "--json", "--server", one.Silo.Url, "--token", ann];
        Assert.Equal([(await Tool.Call(result)).Succeeded()], downloads.Distinct());

        await Tool.Eventually(async () => await Postgres.Execute(database, Active) is 1L);
        two.Silo.Process.Signal("CONT");
        await two.Silo.Process.Says("joins the cluster afresh, because the other silos have given up");
        await Tool.Eventually(async () => await Postgres.Execute(database, Active) is 2L);
    }

    [Fact]
    public async Task A_silo_that_freezes_inside_a_transaction_loses_its_locks()
    {
        string database = await postgres.CreateDatabase();
        await using var store = new PostgresDatabase(database);
        await new Schema(store).Migrate();
        await store.Join(new Departure());
        await Assert.ThrowsAsync<StoreUnavailableException>(() =>
            store.Write(async session =>
            {
                await session.Execute($"LOCK study");

                // This waits for the lock, and gives up after 30 s.
                Assert.Equal(0L, await Postgres.Execute(database, "SELECT count(*) FROM study"));
            })
        );
    }

    [Fact]
    public async Task A_membership_version_that_goes_back_makes_the_silo_rejoin_and_a_fault_of_ours_is_not_retried()
    {
        string database = await postgres.CreateDatabase(),
            yaml = Given.Simulation(10);
        await using Lab lab = await Lab.Start(database, silos: 1);
        await Task.Delay(TimeSpan.FromSeconds(2.5), Given.Cancellation);
        await Postgres.Execute(database, "UPDATE cluster SET version = 1");
        await lab.Silos[0].Process.Says("afresh, because the database has lost some of its history");
        string id = await lab.Submit(yaml);
        await lab.Finish(id, yaml);

        await Postgres.Execute(database, "UPDATE part SET report = 'damaged'");
        string token = (await Tool.Call("token", "create", "ann", "--admin", "--database", database))
            .Succeeded()
            .Trim();
        foreach (string server in (string[])[lab.Server, lab.Silos[0].Url])
        {
            Outcome outcome = await Tool.Call("result", id, "--server", server, "--token", token);
            Assert.Matches(@"^The server met a fault of its own \(JsonException\)", outcome.Errors);
        }
    }
}
