using Microsoft.Extensions.Logging;
using StressStrength.Grains.Scheduling;
using StressStrength.Grains.Workers;

namespace StressStrength.Grains.Parts;

/// <summary>
/// Carries out a scheduler's decisions as calls to workers. It runs within its grain, so it needs no locks.
/// </summary>
internal sealed class Dispatcher(
    Scheduler scheduler,
    PartOrder order,
    Dictionary<string, long> silos,
    IGrainFactory grains,
    TimeProvider clock,
    ILogger logger
)
{
    /// <summary>How long after its last order it keeps refilling the workers' slots.</summary>
    private static readonly TimeSpan Mandate = TimeSpan.FromSeconds(5);

    private readonly Dictionary<long, CancellationTokenSource> calls = [];
    private readonly TaskCompletionSource ended = new();
    private long? orderedAt;

    public Scheduler Scheduler => scheduler;

    public PartOrder Order => order;

    public IReadOnlyDictionary<string, long> Silos => silos;

    /// <summary>Completes when the last item is in, or the job has failed.</summary>
    public Task Ended => ended.Task;

    public void Renew(PartOrder latest)
    {
        (order, orderedAt) = (latest, clock.GetTimestamp());
        Dispatch();
    }

    public void Stop()
    {
        orderedAt = null;
        foreach (CancellationTokenSource call in calls.Values.ToArray())
        {
            call.Cancel();
        }
    }

    private void Dispatch()
    {
        foreach (Lease lease in scheduler.Revoke())
        {
            calls.GetValueOrDefault(lease.Id)?.Cancel();
        }

        if (scheduler.IsFinished || scheduler.Failure is not null)
        {
            ended.TrySetResult();
        }
        else if (orderedAt is { } then && clock.GetElapsedTime(then) < Mandate)
        {
            scheduler.Issue(order.Shares).ForEach(lease => Send(lease).Ignore());
        }
    }

    private async Task Send(Lease lease)
    {
        using var call = calls[lease.Id] = new CancellationTokenSource();
        try
        {
            var worker = grains.GetGrain<IWorkerGrain>(lease.Worker);
            ChunkAnswer answer = await worker.Compute(new ChunkOrder(order.Job, lease.Chunk), call.Token);
            if (answer.Blocks is null)
            {
                scheduler.Threw(lease, answer.Error!);
            }
            else if (scheduler.Answered(lease, answer.Blocks, answer.Seconds))
            {
                silos[answer.Silo] = silos.GetValueOrDefault(answer.Silo) + 1;
            }
        }
        catch (Exception undone)
        {
            logger.ChunkReturned(undone, lease.Worker);
            scheduler.Unreachable(lease);
        }

        calls.Remove(lease.Id);
        Dispatch();
    }
}
