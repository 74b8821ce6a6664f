using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using Orleans.Concurrency;
using StressStrength.Grains.Scheduling;
using StressStrength.Statistics.Jobs;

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

    public async Task<ChunkAnswer> Compute(ChunkOrder order, CancellationToken cancellation)
    {
        if (order.Job.Engine != options.Value.Engine)
        {
            throw new NotSupportedException($"This silo has engine {options.Value.Engine}, not {order.Job.Engine}.");
        }

        var pieces = await Task.WhenAll(
            order
                .Chunk.Pieces(order.Piece)
                .Select(piece =>
                    pool.Chunk(order.Job.Claim, token => Answer(order with { Chunk = piece }, token), cancellation)
                )
        );
        if (Array.Find(pieces, piece => piece.Job is null).Answer is { } thrown)
        {
            return thrown;
        }

        var joined = new Ledger([], pieces[0].Job!.Join);
        joined.Accept(order.Chunk, [.. pieces.SelectMany(piece => piece.Answer.Blocks!)]);
        return new ChunkAnswer(silo.Name, joined.Blocks, pieces.Sum(piece => piece.Answer.Seconds), null);
    }

    private (ChunkAnswer Answer, Job? Job) Answer(ChunkOrder order, CancellationToken cancellation)
    {
        using Activity? span = Telemetry.Computing(order);
        try
        {
            var job = jobs.Get(order.Job);
            long started = Stopwatch.GetTimestamp();
            var blocks = job.Compute(order.Chunk.Start, order.Chunk.Count, cancellation);
            double seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
            telemetry.Computed(job, blocks, seconds);
            return (new ChunkAnswer(silo.Name, blocks, seconds, null), job);
        }
        catch (Exception thrown) when (!cancellation.IsCancellationRequested)
        {
            logger.ComputationThrew(thrown);
            span?.SetStatus(ActivityStatusCode.Error);
            return (new ChunkAnswer(silo.Name, null, 0, $"{thrown.GetType().Name}: {thrown.Message}"), null);
        }
    }
}
