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
    PartServices services
)
{
    /// <summary>How long after its last order it keeps refilling the workers' slots.</summary>
    private static readonly TimeSpan Mandate = TimeSpan.FromSeconds(5);

    private readonly Dictionary<long, CancellationTokenSource> calls = [];
    private readonly TaskCompletionSource ended = new();
    private long? orderedAt;

    public Scheduler Scheduler => scheduler;

    /// <summary>Completes when the last item is in, or the job has failed.</summary>
    public Task Ended => ended.Task;

    public void Renew(PartOrder latest)
    {
        (order, orderedAt) = (latest, services.Clock.GetTimestamp());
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
        else if (orderedAt is { } then && services.Clock.GetElapsedTime(then) < Mandate)
        {
            scheduler.Issue(order.Shares).ForEach(lease => Send(lease).Ignore());
        }
    }

    private async Task Send(Lease lease)
    {
        using var call = calls[lease.Id] = new CancellationTokenSource();
        try
        {
            // A message to this same silo would cost a tenth of a small scenario. The yield keeps an answer that comes
            // at once from re-entering Dispatch.
            await Task.Yield();
            var chunk = new ChunkOrder(order.Job, lease.Chunk, lease.Piece);
            ChunkAnswer answer = await (
                lease.Worker == services.Worker.Key
                    ? services.Worker.Compute(chunk, call.Token)
                    : grains.GetGrain<IWorkerGrain>(lease.Worker).Compute(chunk, call.Token)
            );
            services.Meter.Return(order.Job.Claim, answer.Unbooked);
            if (answer.Blocks is null)
            {
                services.Telemetry.Retried(threw: true);
                scheduler.Threw(lease, answer.Error!);
            }
            else if (scheduler.Answered(lease, answer.Blocks, answer.Seconds))
            {
                silos[answer.Silo] = silos.GetValueOrDefault(answer.Silo) + 1;
            }
        }
        catch (Exception undone)
        {
            services.Logger.ChunkReturned(undone, lease.Worker);
            services.Telemetry.Retried(threw: false, call.IsCancellationRequested ? 0 : 1);
            scheduler.Unreachable(lease);
        }

        calls.Remove(lease.Id);
        Dispatch();
    }
}
