using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using Orleans.Concurrency;

namespace StressStrength.Grains.Workers;

[GrainType("worker")]
[Reentrant]
[OnNamedSilo]
internal sealed class WorkerGrain(
    ComputePool pool,
    JobCache jobs,
    Telemetry telemetry,
    IOptions<ComputeOptions> options,
    ILocalSiloDetails silo,
    ILogger<WorkerGrain> logger
) : Grain, IWorkerGrain
{
    public Task<WorkerDescription> Describe() =>
        Task.FromResult(
            new WorkerDescription(silo.Name, options.Value.Engine, options.Value.Threads, pool.Busy, pool.Waiting)
        );

    public Task<ChunkAnswer> Compute(ChunkOrder order, CancellationToken cancellation) =>
        order.Job.Engine == options.Value.Engine
            ? pool.Chunk(order.Job.Claim, token => Answer(order, token), cancellation)
            : throw new NotSupportedException($"This silo has engine {options.Value.Engine}, not {order.Job.Engine}.");

    private ChunkAnswer Answer(ChunkOrder order, CancellationToken cancellation)
    {
        using Activity? span = Telemetry.Computing(order);
        try
        {
            var job = jobs.Get(order.Job);
            long started = Stopwatch.GetTimestamp();
            var blocks = job.Compute(order.Chunk.Start, order.Chunk.Count, cancellation);
            double seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
            telemetry.Computed(job, blocks, seconds);
            return new ChunkAnswer(silo.Name, blocks, seconds, null);
        }
        catch (Exception thrown) when (!cancellation.IsCancellationRequested)
        {
            logger.ComputationThrew(thrown);
            span?.SetStatus(ActivityStatusCode.Error);
            return new ChunkAnswer(silo.Name, null, 0, $"{thrown.GetType().Name}: {thrown.Message}");
        }
    }
}
