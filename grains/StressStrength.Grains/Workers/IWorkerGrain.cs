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

internal sealed record WorkerDescription(string Engine, int Threads);

internal sealed record ChunkOrder(JobOrder Job, Chunk Chunk, long Piece);

/// <summary>
/// A chunk's blocks, or what it threw. An exception from the call itself means that it was never computed.
/// </summary>
/// <param name="Silo">Who answers.</param>
/// <param name="Blocks">Null if it threw.</param>
/// <param name="Seconds">The CPU time of this chunk.</param>
/// <param name="Unbooked">All the CPU time that the silo has spent on the study since its last answer.</param>
/// <param name="Error">What it threw.</param>
internal sealed record ChunkAnswer(
    string Silo,
    IReadOnlyList<Block>? Blocks,
    double Seconds,
    double Unbooked,
    string? Error
);
