using StressStrength.Grains.Storage;
using StressStrength.Grains.Workers;
using StressStrength.Statistics.Jobs;

namespace StressStrength.Grains.Parts;

/// <summary>
/// Its blocks are a few sums. They stay in its row after it has finished, so that it can be extended.
/// </summary>
[GrainType("scenario")]
internal sealed class ScenarioGrain(PartServices services) : PartGrain(services), IScenarioGrain
{
    protected override async Task<Checkpoint?> Restore(PartOrder order) =>
        order.MayBeStored ? await Database.FindCheckpoint(order.Job.Study, order.Job.Part) : null;

    protected override Task<IReadOnlyList<Block>> Keep(JobOrder job, Block[] blocks, bool finished) =>
        Task.FromResult<IReadOnlyList<Block>>(blocks);

    /// <summary>
    /// With a common baseline the true R has a closed form, and all this is not worth a thread's turn.
    /// </summary>
    protected override Task<PartReport> Conclude(
        JobOrder order,
        Job job,
        Block[] blocks,
        CancellationToken cancellation
    )
    {
        PartReport Report(CancellationToken _) => new() { Scenario = ((Scenario)job).Summarise(blocks) };
        return job.Design.Model.CommonBaseline is null
            ? Pool.Step(order.Claim, 0, Report, cancellation)
            : Task.FromResult(Report(cancellation));
    }
}
