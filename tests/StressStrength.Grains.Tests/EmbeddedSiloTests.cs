using Microsoft.Data.Sqlite;
using StressStrength.Contracts;
using StressStrength.Grains.Workers;
using StressStrength.Silo;
using StressStrength.Silo.Storage;
using StressStrength.Statistics.Jobs;
using StressStrength.Studies;

namespace StressStrength.Grains.Tests;

public sealed class EmbeddedSiloTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly StateFolder state;

    public EmbeddedSiloTests() => state = StateFolder.Open(scratch.Folder);

    public void Dispose()
    {
        state.Dispose();
        scratch.Dispose();
    }

    [Fact]
    public async Task The_grains_give_the_bytes_of_a_direct_computation_over_several_pages()
    {
        string scales = string.Join(", ", Enumerable.Range(1, 1001));
        Study study = Given.Study(Given.Simulation(9, $"vary: [{{stress.parameters.scale: [{scales}]}}]"));
        await using EmbeddedSilo silo = await Start(_ => { });
        await Finish(silo, "many", study);
        StudyResult result = await silo.Grains.Study("many").Result(allowPartial: false, Given.Cancellation);

        var grid = new ScenarioGrid(study);
        ScenarioResult[] direct =
        [
            .. Enumerable
                .Range(0, grid.Count)
                .Select(i => (Scenario)Job.For(grid.StudyOf(i)))
                .Select(
                    (job, i) =>
                        job.Summarise(job.Compute(0, 9, Given.Cancellation)) with
                        {
                            Settings = grid.SettingsOf(i),
                        }
                ),
        ];
        Assert.Equal(Given.Bytes(result with { Scenarios = direct }), Given.Bytes(result));
        Assert.InRange(result.Run!.Silos["embedded"], 1001, 9009);
    }

    [Fact]
    public async Task A_chunk_that_always_throws_fails_its_own_study_and_no_other()
    {
        await using EmbeddedSilo silo = await Start(compute =>
            compute.MakeJob = study =>
                study.Name == "doomed"
                    ? new Misbehaving(Job.For(study), _ => throw new OverflowException("too much"))
                    : Job.For(study)
        );
        StudyStatus[] ends = await Task.WhenAll(
            Finish(silo, "bad", Given.Study(Given.Simulation(1000, "name: doomed"))),
            Finish(silo, "good", Given.Study(Given.Simulation(100_000)))
        );
        Assert.Equal([StudyState.Failed, StudyState.Done], ends.Select(end => end.State));
        Assert.Contains("OverflowException: too much", ends[0].Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_bad_study_is_refused_with_its_path_and_is_not_stored()
    {
        await using EmbeddedSilo silo = await Start(_ => { });
        IStudyGrain grain = silo.Grains.Study("bad");
        Assert.Equal(
            "level",
            (
                await Assert.ThrowsAsync<StudyException>(() =>
                    grain.Submit(Given.Study(Given.Simulation(5, "level: 2")), new Submitter("ann"))
                )
            ).Path
        );
        await Assert.ThrowsAsync<StudyNotFoundException>(() => grain.Status(TimeSpan.Zero));
    }

    [Fact]
    public async Task A_repeated_submit_makes_one_study_and_a_different_one_cannot_take_its_id()
    {
        await using EmbeddedSilo silo = await Start(_ => { });
        await Task.WhenAll(Enumerable.Range(0, 3).Select(_ => Finish(silo, "once", Given.Study(Given.Simulation(50)))));
        Assert.Equal(50, Assert.Single((await silo.Grains.Catalog().List(null, 0, 10)).Studies).Done);
        await Assert.ThrowsAsync<StudyException>(() => Finish(silo, "once", Given.Study(Given.Simulation(51))));
    }

    [Fact]
    public async Task Cancelling_calls_back_a_chunk_that_would_never_end_and_extending_resumes()
    {
        using var entered = new SemaphoreSlim(0);
        await using EmbeddedSilo silo = await Start(compute =>
        {
            compute.Threads = 1;
            compute.MakeJob = study =>
                study.Name != "endless" ? Job.For(study) : new Misbehaving(Job.For(study), cancellation =>
                    {
                        entered.Release();
                        Task.Delay(TimeSpan.FromMinutes(5), cancellation).Wait(cancellation);
                    });
        });
        IStudyGrain endless = silo.Grains.Study("endless");
        await endless.Submit(Given.Study(Given.Simulation(10, "name: endless")), new Submitter("ann"));
        await entered.WaitAsync(Given.Cancellation);
        Assert.Equal(StudyState.Cancelled, (await endless.Cancel()).State);

        // The only thread must be free again for this.
        Assert.Equal(StudyState.Done, (await Finish(silo, "next", Given.Study(Given.Simulation(10)))).State);
        Assert.False((await endless.Extend(10, null)).HasEnded);
        Assert.True(await entered.WaitAsync(TimeSpan.FromMinutes(1), Given.Cancellation));
    }

    [Fact]
    public async Task A_partial_result_holds_the_stored_work_and_deleting_leaves_nothing_behind()
    {
        await using EmbeddedSilo silo = await Start(_ => { });
        IStudyGrain grain = silo.Grains.Study("big");
        StudyStatus status = await grain.Submit(
            Given.Study(Given.Simulation(9_000_000_000, "vary: [{label: [a, b]}]")),
            new Submitter("ann")
        );
        for (int polls = 0; polls < 300 && status.Done == 0; polls++)
        {
            status = await grain.Status(TimeSpan.FromSeconds(0.2));
        }

        await Assert.ThrowsAsync<StudyNotDoneException>(() => grain.Result(allowPartial: false, Given.Cancellation));
        await Assert.ThrowsAsync<StudyException>(() => grain.Extend(5, null));
        StudyResult partial = await grain.Result(allowPartial: true, Given.Cancellation);
        Assert.True(partial.Partial);
        Assert.InRange(
            partial.Scenarios!.Sum(scenario => scenario.Replications),
            Math.Max(status.Done, 1),
            status.Total
        );

        await grain.Delete();
        Assert.Empty((await silo.Grains.Catalog().List(null, 0, 10)).Studies);
        await using var connection = new SqliteConnection($"Data Source={state.Database}");
        await connection.OpenAsync(Given.Cancellation);
        await using var rows = new SqliteCommand("SELECT group_concat(kind) FROM grain_state", connection);
        Assert.Equal("catalog", await rows.ExecuteScalarAsync(Given.Cancellation));
    }

    [Fact]
    public async Task After_an_upgrade_that_changes_the_numbers_an_unfinished_scenario_starts_again()
    {
        Study study = Given.Study(Given.Simulation(64));
        await using (EmbeddedSilo old = await Start(compute => compute.Engine = "old"))
        {
            await Finish(old, "kept", study);
            await Finish(old, "grown", study);
        }

        await using EmbeddedSilo silo = await Start(_ => { });
        await silo.Grains.Study("grown").Extend(65, null);
        await Finish(silo, "grown", study);

        // Had the old 64 replications been kept, their chunks would be counted beside the one chunk that holds all 65.
        Assert.Equal(
            1,
            (await silo.Grains.Study("grown").Result(allowPartial: false, Given.Cancellation)).Run!.Silos["embedded"]
        );
        Assert.Equal(
            64,
            (await silo.Grains.Study("kept").Result(allowPartial: false, Given.Cancellation)).Scenarios![0].Replications
        );
    }

    [Fact]
    public async Task A_database_from_a_newer_version_is_refused()
    {
        await using (var connection = new SqliteConnection(SqliteStorage.Prepare(state.Database)))
        {
            await connection.OpenAsync(Given.Cancellation);
            await using var command = new SqliteCommand(
                "INSERT INTO SchemaVersions (ScriptName, Applied) VALUES ('999-future.sql', 0)",
                connection
            );
            await command.ExecuteNonQueryAsync(Given.Cancellation);
        }

        var refusal = await Assert.ThrowsAsync<InvalidOperationException>(() => Start(_ => { }));
        Assert.Contains("newer", refusal.Message, StringComparison.Ordinal);
    }

    private static async Task<StudyStatus> Finish(EmbeddedSilo silo, string id, Study study)
    {
        StudyStatus status = await silo.Grains.Study(id).Submit(study, new Submitter("ann"));
        for (int polls = 0; polls < 12 && !status.HasEnded; polls++)
        {
            status = await silo.Grains.Study(id).Status(TimeSpan.FromSeconds(10));
        }

        return status;
    }

    private Task<EmbeddedSilo> Start(Action<ComputeOptions> compute) =>
        EmbeddedSilo.Start(state, compute, _ => { }, Given.Cancellation);

    private sealed class Misbehaving(Job real, Action<CancellationToken> misbehave) : Job(real.Study, real.Design)
    {
        public override long Items => real.Items;

        public override double Fits => real.Fits;

        public override double SecondsPerItem => real.SecondsPerItem;

        public override List<Block> Compute(long start, long count, CancellationToken cancellation)
        {
            misbehave(cancellation);
            return real.Compute(start, count, cancellation);
        }
    }
}
