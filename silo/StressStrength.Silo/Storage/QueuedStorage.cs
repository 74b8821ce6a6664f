using Orleans.Storage;

namespace StressStrength.Silo.Storage;

/// <summary>
/// Lets one call at a time through to SQLite. It takes one writer, and its driver would put any other to sleep for
/// 150 ms, on a thread that the grains need.
/// </summary>
internal sealed class QueuedStorage(IGrainStorage storage) : IGrainStorage
{
    private readonly TaskFactory queue = new(new ConcurrentExclusiveSchedulerPair().ExclusiveScheduler);

    public Task ReadStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState) =>
        InTurn(() => storage.ReadStateAsync(stateName, grainId, grainState));

    public Task WriteStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState) =>
        InTurn(() => storage.WriteStateAsync(stateName, grainId, grainState));

    public Task ClearStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState) =>
        InTurn(() => storage.ClearStateAsync(stateName, grainId, grainState));

    // The driver never yields, so a call ends within its turn.
    private Task InTurn(Func<Task> call) => queue.StartNew(call).Unwrap();
}
