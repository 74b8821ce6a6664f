using StressStrength.Contracts;
using StressStrength.Grains.Storage;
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
                study.Name != "endless"
                    ? Job.For(study)
                    : new Misbehaving(
                        Job.For(study),
                        cancellation =>
                        {
                            entered.Release();
                            Task.Delay(TimeSpan.FromMinutes(5), cancellation).Wait(cancellation);
                        }
                    );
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
        Assert.Equal(0, await Count("study") + await Count("definition") + await Count("part"));
    }

    [Fact]
    public async Task An_analysis_stores_each_resample_once_resumes_from_them_and_drops_them_at_its_end()
    {
        Study study = Given.Study(
            """
            model: {family: weibull}
            strength: {data: [3.1, 4.4, 5.2, 9.8]}
            stress: {data: [0.2, 0.8, 2.3, 6.1]}
            methods: [{method: boot-p, resamples: 200000}]
            """
        );
        int chunks = 0;
        void Hang(CancellationToken cancellation) =>
            Task.Delay(Interlocked.Increment(ref chunks) > 1 ? 300_000 : 0, cancellation).Wait(cancellation);
        await using (
            EmbeddedSilo first = await Start(compute =>
                compute.MakeJob = given => new Misbehaving(Job.For(given), Hang)
            )
        )
        {
            StudyStatus status = await first.Grains.Study("boot").Submit(study, new Submitter("ann"));
            for (int polls = 0; polls < 300 && status.Done == 0; polls++)
            {
                status = await first.Grains.Study("boot").Status(TimeSpan.FromSeconds(0.2));
            }

            await first.Grains.Study("boot").Status(TimeSpan.FromSeconds(2));
            Assert.Equal(1, await Count("resample"));
        }

        await using EmbeddedSilo silo = await Start(_ => { });
        await Finish(silo, "boot", study);
        StudyResult result = await silo.Grains.Study("boot").Result(allowPartial: false, Given.Cancellation);
        Assert.Equal(Given.Bytes(Statistics.Calculator.Run(study, Given.Cancellation)), Given.Bytes(result));
        Assert.InRange(result.Run!.Restored, 1, 199_999);
        Assert.Equal(0, await Count("resample"));
    }

    [Fact]
    public async Task After_an_upgrade_that_changes_the_numbers_an_unfinished_scenario_starts_again()
    {
        Study study = Given.Study(Given.Simulation(64));
        await using (
            EmbeddedSilo old = await Start(compute =>
                (compute.Engine, compute.MakeJob) = ("old", given => Job.For(given with { Seed = 2 }))
            )
        )
        {
            await Finish(old, "kept", study);
            await Finish(old, "grown", study);
        }

        await using EmbeddedSilo silo = await Start(_ => { });
        await silo.Grains.Study("grown").Extend(65, null);
        await Finish(silo, "grown", study);

        // The old engine drew other samples, so none of its 64 replications can be in these figures.
        StudyResult grown = await silo.Grains.Study("grown").Result(allowPartial: false, Given.Cancellation);
        Assert.Equal(
            Given.Bytes(Statistics.Calculator.Run(study with { Replications = 65 }, Given.Cancellation)),
            Given.Bytes(grown)
        );
        Assert.Equal(
            64,
            (await silo.Grains.Study("kept").Result(allowPartial: false, Given.Cancellation)).Scenarios![0].Replications
        );
    }

    [Fact]
    public async Task A_database_from_a_newer_version_is_refused()
    {
        await using (Database database = new SqliteDatabase(state.Database, flushes: false))
        {
            await new Schema(database).Migrate();
            await database.Write(session =>
                session.Execute($"INSERT INTO schemaversions VALUES ('999-future.sql', 0)")
            );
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

    private async Task<long> Count(string table)
    {
        await using var database = new SqliteDatabase(state.Database, flushes: false);
        return (await database.Query($"SELECT count(*) FROM {Statement.Raw(table)}", row => row.GetInt64(0)))[0];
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
