using Microsoft.Extensions.Options;
using Orleans.Concurrency;

namespace StressStrength.Grains.Workers;

[GrainType("worker")]
[Reentrant]
[OnNamedSilo]
internal sealed class WorkerGrain(Worker worker, IOptions<ComputeOptions> options) : Grain, IWorkerGrain
{
    public Task<WorkerDescription> Describe() =>
        Task.FromResult(new WorkerDescription(options.Value.Engine, options.Value.Threads));

    public Task<ChunkAnswer> Compute(ChunkOrder order, CancellationToken cancellation) =>
        worker.Compute(order, cancellation);
}
