using System.Net;
using StressStrength.Client;
using StressStrength.Silo.Storage;
using StressStrength.Studies;

namespace StressStrength.Cli.Tests.Cluster;

/// <summary>Real processes and real faults. Each study must end with the bytes of an embedded run.</summary>
[Collection(typeof(OnPostgres))]
public class FaultTests(Postgres postgres)
{
    private static string Long => LongStudy.Yaml;

    [Theory]
    [InlineData("KILL", false)]
    [InlineData("KILL", true)]
    [InlineData("STOP", true)]
    [InlineData("TERM", true)]
    public async Task A_study_outlives_a_silo_that_is_killed_frozen_or_stopped(string signal, bool itsOwn)
    {
        await using Lab lab = await Lab.Start(await postgres.CreateDatabase(), silos: 3);
        string id = await lab.Begin(Long);
        SiloProcess victim = lab.Silos.First(silo => Lab.Drives(silo, id) == itsOwn);
        victim.Process.Signal(signal);
        RunInfo run = await lab.Finish(id, Long);
        Assert.All(lab.Silos.Where(silo => silo != victim), silo => Assert.Contains(silo.Name, run.Silos.Keys));
        if (signal == "TERM")
        {
            Assert.Equal(0, (await victim.Process.Exit()).ExitCode);
        }
    }

    [Fact]
    public async Task After_every_silo_is_killed_new_ones_finish_the_study_unprompted()
    {
        await using Lab lab = await Lab.Start(await postgres.CreateDatabase(), silos: 2);
        string id = await lab.Begin(Long);
        lab.Silos.ForEach(silo => silo.Process.Signal("KILL"));
        await lab.Disconnect();
        lab.Silos.ForEach(silo => silo.Dispose());
        lab.Silos.Clear();

        await lab.Add(2);
        await await Task.WhenAny(lab.Silos.Select(silo => silo.Process.Says($"Study {id} is Done")));
        await lab.Connect();
        Assert.InRange((await lab.Finish(id, Long)).Restored, 1, LongStudy.Total - 1);
    }

    [Fact]
    public async Task A_study_outlives_a_crash_of_PostgreSQL_during_which_silos_are_healthy_but_not_ready()
    {
        await using Lab lab = await Lab.Start(await postgres.CreateDatabase(), silos: 2);
        string id = await lab.Begin(Long);
        Assert.Equal(HttpStatusCode.OK, await lab.Silos[0].Get("/readyz"));
        await postgres.Outage(async () =>
        {
            await Task.Delay(TimeSpan.FromSeconds(8), Given.Cancellation);
            Assert.Equal(HttpStatusCode.ServiceUnavailable, await lab.Silos[0].Get("/readyz"));
            Assert.Equal(HttpStatusCode.OK, await lab.Silos[0].Get("/healthz"));
        });
        await lab.Finish(id, Long);
    }

    // A client holds one gateway, so some of several are all but sure to be on the frozen one.
    [Fact]
    public async Task Clients_leave_a_frozen_gateway_for_a_live_one_and_new_ones_pass_it_by()
    {
        await using Lab lab = await Lab.Start(await postgres.CreateDatabase(), silos: 2);
        string yaml = Given.Simulation(10),
            id = await lab.Submit(yaml);
        await lab.Until(id, _ => false);
        var clients = new List<StudyClient>();
        async Task ConnectSix()
        {
            for (int i = 0; i < 6; i++)
            {
                clients.Add(await StudyClient.ConnectAsync(lab.Server, cancellationToken: Given.Cancellation));
            }
        }

        await ConnectSix();
        lab.Silos[0].Process.Signal("STOP");
        await ConnectSix();
        StudyResult[] results = await Task.WhenAll(
                clients.Select(client => client.GetResultAsync(id, Given.Cancellation))
            )
            .WaitAsync(TimeSpan.FromMinutes(2), Given.Cancellation);
        await Task.WhenAll(clients.Select(client => client.DisposeAsync().AsTask()));
        string expected = await Lab.Embedded(yaml);
        Assert.All(results, result => Assert.Equal(expected, Given.Bytes(result)));
    }

    [Fact]
    public async Task A_silo_that_joins_midway_gets_work()
    {
        await using Lab lab = await Lab.Start(await postgres.CreateDatabase(), silos: 1);
        string id = await lab.Begin(Long);
        await lab.Add(1);
        Assert.Contains(lab.Silos[1].Name, (await lab.Finish(id, Long)).Silos.Keys);
    }

    [Fact]
    public async Task A_schema_newer_than_the_program_is_refused()
    {
        string database = await postgres.CreateDatabase();
        await using (var store = new PostgresDatabase(database))
        {
            await new Schema(store).Migrate();
        }

        await Postgres.Execute(
            database,
            "INSERT INTO schemaversions (scriptname, applied) VALUES ('999-future.sql', now())"
        );
        using var silo = new SiloProcess("--database", database);
        Outcome outcome = await silo.Process.Exit();
        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains("newer StressStrength", outcome.Errors, StringComparison.Ordinal);
    }
}
