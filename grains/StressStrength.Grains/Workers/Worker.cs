using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using StressStrength.Grains.Scheduling;
using StressStrength.Grains.Storage;
using StressStrength.Statistics.Jobs;

namespace StressStrength.Grains.Workers;

/// <summary>Computes chunks on this silo's threads, and turns what they throw into an answer.</summary>
internal sealed class Worker(
    ComputePool pool,
    JobCache jobs,
    CpuMeter meter,
    Telemetry telemetry,
    IOptions<ComputeOptions> options,
    ILocalSiloDetails silo,
    ILogger<Worker> logger
)
{
    /// <summary>The key of this silo's worker grain.</summary>
    public string Key { get; } = silo.SiloAddress.ToParsableString();

    public async Task<ChunkAnswer> Compute(ChunkOrder order, CancellationToken cancellation)
    {
        if (order.Job.Engine != options.Value.Engine)
        {
            throw new NotSupportedException($"This silo has engine {options.Value.Engine}, not {order.Job.Engine}.");
        }

        Claim claim = order.Job.Claim;
        try
        {
            Job job = await jobs.Get(order.Job, cancellation);
            var pieces = await Task.WhenAll(
                order
                    .Chunk.Pieces(order.Piece)
                    .Select(piece =>
                        pool.Chunk(
                            claim,
                            Footprint.ToCompute(job),
                            token => Compute(job, claim, piece, token),
                            cancellation
                        )
                    )
            );
            var joined = new Ledger([], job.Join);
            joined.Accept(order.Chunk, [.. pieces.SelectMany(piece => piece.Blocks)]);
            return new ChunkAnswer(
                silo.Name,
                joined.Blocks,
                pieces.Sum(piece => piece.Seconds),
                meter.Take(claim),
                null
            );
        }
        catch (StoreUnavailableException outage)
        {
            // The driver's own exception, inside this one, cannot be sent.
            throw new IOException(outage.Message);
        }
        catch (Exception thrown) when (!Faults.IsPassing(thrown))
        {
            logger.ComputationThrew(thrown);
            return new ChunkAnswer(silo.Name, null, 0, meter.Take(claim), $"{thrown.GetType().Name}: {thrown.Message}");
        }
    }

    private (List<Block> Blocks, double Seconds) Compute(
        Job job,
        Claim claim,
        Chunk piece,
        CancellationToken cancellation
    )
    {
        using Activity? span = Telemetry.Computing(claim, piece);
        span?.SetStatus(ActivityStatusCode.Error);
        double started = NativeThread.Seconds;
        List<Block> blocks = job.Compute(piece.Start, piece.Count, cancellation);
        double seconds = NativeThread.Seconds - started;
        telemetry.Computed(job, blocks, seconds);
        span?.SetStatus(ActivityStatusCode.Unset);
        return (blocks, seconds);
    }
}
