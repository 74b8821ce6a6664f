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
    IOptions<ComputeOptions> options,
    ILocalSiloDetails silo,
    ILogger<WorkerGrain> logger
) : Grain, IWorkerGrain
{
    public Task<WorkerDescription> Describe() =>
        Task.FromResult(new WorkerDescription(options.Value.Threads, options.Value.Engine));

    public Task<ChunkAnswer> Compute(ChunkOrder order, CancellationToken cancellation) =>
        order.Job.Engine == options.Value.Engine
            ? pool.Chunk(token => Answer(order, token), cancellation)
            : throw new NotSupportedException($"This silo has engine {options.Value.Engine}, not {order.Job.Engine}.");

    private ChunkAnswer Answer(ChunkOrder order, CancellationToken cancellation)
    {
        try
        {
            var job = jobs.Get(order.Job);
            long started = Stopwatch.GetTimestamp();
            var blocks = job.Compute(order.Chunk.Start, order.Chunk.Count, cancellation);
            return new ChunkAnswer(silo.Name, blocks, Stopwatch.GetElapsedTime(started).TotalSeconds, null);
        }
        catch (Exception thrown) when (!cancellation.IsCancellationRequested)
        {
            logger.ComputationThrew(thrown);
            return new ChunkAnswer(silo.Name, null, 0, $"{thrown.GetType().Name}: {thrown.Message}");
        }
    }
}
