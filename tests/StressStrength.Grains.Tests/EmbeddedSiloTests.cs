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
        StudyResult result = await silo.Grains.Study("many").Result(Given.Cancellation);

        var grid = new ScenarioGrid(study);
        ScenarioResult[] direct = [.. Enumerable.Range(0, grid.Count).Select(i => (Scenario)Job.For(grid.StudyOf(i)))
            .Select((job, i) => job.Summarise(job.Compute(0, 9, Given.Cancellation)) with { Settings = grid.SettingsOf(i) })];
        Assert.Equal(Given.Bytes(result with { Scenarios = direct }), Given.Bytes(result));
        Assert.InRange(result.Run!.Silos["embedded"], 1001, 9009);
    }

    [Fact]
    public async Task A_chunk_that_always_throws_fails_its_own_study_and_no_other()
    {
        await using EmbeddedSilo silo = await Start(compute =>
            compute.MakeJob = study => study.Name == "doomed" ? new Throwing(Job.For(study)) : Job.For(study));
        StudyStatus[] ends = await Task.WhenAll(
            Finish(silo, "bad", Given.Study(Given.Simulation(1000, "name: doomed"))),
            Finish(silo, "good", Given.Study(Given.Simulation(100_000))));
        Assert.Equal([StudyState.Failed, StudyState.Done], ends.Select(end => end.State));
        Assert.Contains("OverflowException: too much", ends[0].Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_bad_study_is_refused_with_its_path_and_is_not_stored()
    {
        await using EmbeddedSilo silo = await Start(_ => { });
        IStudyGrain grain = silo.Grains.Study("bad");
        Assert.Equal("level", (await Assert.ThrowsAsync<StudyException>(() => grain.Submit(Given.Study(Given.Simulation(5, "level: 2"))))).Path);
        await Assert.ThrowsAsync<KeyNotFoundException>(() => grain.Status(TimeSpan.Zero));
    }

    [Fact]
    public async Task A_database_from_a_newer_version_is_refused()
    {
        await using (var connection = new SqliteConnection(SqliteStorage.Prepare(state.Database)))
        {
            await connection.OpenAsync(Given.Cancellation);
            await using var command = new SqliteCommand("INSERT INTO SchemaVersions (ScriptName, Applied) VALUES ('999-future.sql', 0)", connection);
            await command.ExecuteNonQueryAsync(Given.Cancellation);
        }

        var refusal = await Assert.ThrowsAsync<InvalidOperationException>(() => Start(_ => { }));
        Assert.Contains("newer", refusal.Message, StringComparison.Ordinal);
    }

    private static async Task<StudyStatus> Finish(EmbeddedSilo silo, string id, Study study)
    {
        StudyStatus status = await silo.Grains.Study(id).Submit(study);
        for (int polls = 0; polls < 12 && !status.HasEnded; polls++)
        {
            status = await silo.Grains.Study(id).Status(TimeSpan.FromSeconds(10));
        }

        return status;
    }

    private Task<EmbeddedSilo> Start(Action<ComputeOptions> compute) => EmbeddedSilo.Start(state, compute, _ => { }, Given.Cancellation);

    private sealed class Throwing(Job real) : Job(real.Study, real.Design)
    {
        public override long Items => real.Items;

        public override double Fits => real.Fits;

        public override double SecondsPerItem => real.SecondsPerItem;

        public override List<Block> Compute(long start, long count, CancellationToken cancellation) => throw new OverflowException("too much");
    }
}
