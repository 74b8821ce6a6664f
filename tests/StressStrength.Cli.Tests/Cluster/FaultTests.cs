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
    [Trait("Kind", "Drill")]
    [InlineData("KILL", false)]
    [InlineData("STOP", true)]
    public Task A_study_outlives_a_killed_worker_and_a_frozen_driver(string signal, bool itsOwn) =>
        A_study_outlives_a_silo_that_is_killed_or_stopped(signal, itsOwn);

    [Theory]
    [InlineData("KILL", true)]
    [InlineData("TERM", true)]
    public async Task A_study_outlives_a_silo_that_is_killed_or_stopped(string signal, bool itsOwn)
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
    public async Task A_million_resamples_are_spread_over_the_silos_and_an_extension_matches_one_long_run()
    {
        const string Bootstrap = """
            model: {family: inverse-weibull, shared: [shape]}
            strength: {data: [3.1, 4.4, 5.2, 5.9, 7.3, 9.8], plan: {units: 60, failures: 6, minTime: 9.9}}
            stress: {data: [1.2, 1.8, 2.3, 2.7, 3.4, 6.1], plan: {units: 60, failures: 6, minTime: 9.9}}
            methods: [{method: boot-t, resamples: 1000000}]
            """;
        await using Lab lab = await Lab.Start(await postgres.CreateDatabase(), silos: 2);

        // On a busy machine one silo can spend the whole of a first study compiling, and the other takes its chunks.
        int silos = 0;
        for (int study = 0; study < 3 && silos < 2; study++)
        {
            silos = (await lab.Finish(await lab.Submit(Bootstrap), Bootstrap)).Silos.Count;
        }

        Assert.Equal(2, silos);

        const string More =
            "methods: [mle, {method: boot-p, resamples: 99}]\nvary: [{stress.parameters.scale: [1, 2]}]";
        string grown = await lab.Submit(Given.Simulation(1003, More));
        await lab.Finish(grown, Given.Simulation(1003, More));
        await lab.Client.ExtendAsync(grown, 5000, Given.Cancellation);
        Assert.Equal(2006, (await lab.Finish(grown, Given.Simulation(5000, More))).Restored);
    }

    [Fact]
    public async Task A_typed_family_is_calibrated_on_two_silos_and_precision_ends_where_it_would_have()
    {
        const string Typed = """
            families: {lomax: {parameters: {k: positive, s: [0, inf]}, survival: (1 + x / s)^-k}}
            model: {family: lomax, known: {s: 2}}
            strength: {data: [3.1, 4.4, 5.2, 9.8, 31]}
            stress: {data: [0.2, 0.8, 2.3, 2.7, 6.1]}
            methods: [{method: calibrated, resamples: 200000}]
            """;
        await using Lab lab = await Lab.Start(await postgres.CreateDatabase(), silos: 2);
        Assert.Equal(2, (await lab.Finish(await lab.Submit(Typed), Typed)).Silos.Count);

        const string Precise = "precision: {mean: 0.001}\nvary: [{stress.parameters.scale: [1, 0.1]}]";
        string grown = await lab.Submit(Given.Simulation(1500, Precise));
        await lab.Finish(grown, Given.Simulation(1500, Precise));
        await lab.Client.ExtendAsync(grown, 1_000_000_000, Given.Cancellation);
        await lab.Finish(grown, Given.Simulation(1_000_000_000, Precise));
        StudyStatus end = await lab.Client.GetStatusAsync(grown, Given.Cancellation);
        long needed = (await lab.Client.GetResultAsync(grown, Given.Cancellation)).Scenarios!.Sum(each =>
            each.Replications
        );
        Assert.Equal((needed, needed), (end.Done, end.Total));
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
