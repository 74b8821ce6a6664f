using StressStrength.Grains.Storage;
using StressStrength.Grains.Workers;
using StressStrength.Statistics.Jobs;
using StressStrength.Studies;

namespace StressStrength.Grains.Parts;

/// <summary>Its blocks hold every resample, so it stores each one once, apart from its row.</summary>
[GrainType("dataset")]
internal sealed class DatasetGrain(PartServices services) : PartGrain(services), IDatasetGrain
{
    private readonly HashSet<long> storedStarts = [];

    protected override async Task<Checkpoint?> Restore(PartOrder order)
    {
        if (await Database.FindCheckpoint(order.Job.Study, order.Job.Part) is { Finished: true } finished)
        {
            return finished;
        }

        List<Block> blocks = await Database.ReadResamples(order.Job.Study, order.Job.Engine);
        storedStarts.UnionWith(blocks.Select(block => block.Start));
        return new Checkpoint(order.Job.Engine, blocks.Sum(block => block.Count), Finished: false, blocks);
    }

    protected override async Task<IReadOnlyList<Block>> Keep(JobOrder job, Block[] blocks, bool finished)
    {
        Block[] fresh = finished ? [] : Array.FindAll(blocks, block => !storedStarts.Contains(block.Start));
        if (fresh.Length > 0)
        {
            await Database.Write(session => session.AddResamples(job.Study, job.Engine, fresh));
            storedStarts.UnionWith(fresh.Select(block => block.Start));
        }

        return [];
    }

    // The study is already stored, data and all.
    protected override Task<PartReport> Conclude(
        JobOrder order,
        Job job,
        Block[] blocks,
        CancellationToken cancellation
    ) =>
        Pool.Step(
            order.Claim,
            Footprint.ToCompute(job),
            token => new PartReport { Dataset = ((SingleJob)job).Conclude(blocks, token) with { Study = new Study() } },
            cancellation
        );
}
