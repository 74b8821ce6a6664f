using StressStrength.Grains.Scheduling;
using StressStrength.Statistics.Jobs;

namespace StressStrength.Grains.Workers;

/// <summary>The stateless door to one silo's compute threads, keyed by that silo's address.</summary>
[Alias("worker")]
internal interface IWorkerGrain : IGrainWithStringKey
{
    [Alias("describe")]
    [ResponseTimeout("00:00:05")]
    Task<WorkerDescription> Describe();

    /// <summary>
    /// No length of time is too long for a chunk. The scheduler decides when to give up, and cancels.
    /// </summary>
    [Alias("compute")]
    [ResponseTimeout("20.00:00:00")]
    Task<ChunkAnswer> Compute(ChunkOrder order, CancellationToken cancellation);
}

internal sealed record WorkerDescription(string Silo, string Engine, int Threads, int Busy, int Waiting);

internal sealed record ChunkOrder(JobOrder Job, Chunk Chunk, long Piece);

/// <summary>
/// A chunk's blocks, or what it threw. An exception from the call itself means that it was never computed.
/// </summary>
internal sealed record ChunkAnswer(string Silo, IReadOnlyList<Block>? Blocks, double Seconds, string? Error);
