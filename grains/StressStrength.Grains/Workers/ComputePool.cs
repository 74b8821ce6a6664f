using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Options;

namespace StressStrength.Grains.Workers;

/// <summary>
/// A silo's threads for computing, one to a core. They are not the thread pool's, because a busy thread pool makes
/// every grain call wait. When the silo begins to stop, all their work is cancelled, and so goes back to its owners.
/// </summary>
internal sealed class ComputePool
{
    private readonly PriorityQueue<Action, (bool Bulk, long Arrival)> waiting = new();
    private readonly CancellationToken stopping;
    private long arrivals;

    public ComputePool(IOptions<ComputeOptions> options, IHostApplicationLifetime lifetime)
    {
        stopping = lifetime.ApplicationStopping;
        stopping.Register(WakeAll);
        for (int i = 0; i < options.Value.Threads; i++)
        {
            new Thread(Work)
            {
                Name = $"compute {i}",
                IsBackground = true,
                Priority = ThreadPriority.BelowNormal,
            }.Start();
        }
    }

    /// <summary>Runs a one-off step, such as validating or summarising, ahead of any chunks.</summary>
    public Task<T> Step<T>(Func<CancellationToken, T> step, CancellationToken cancellation) =>
        Enqueue(bulk: false, step, cancellation);

    public Task<T> Chunk<T>(Func<CancellationToken, T> chunk, CancellationToken cancellation) =>
        Enqueue(bulk: true, chunk, cancellation);

    private async Task<T> Enqueue<T>(bool bulk, Func<CancellationToken, T> compute, CancellationToken cancellation)
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(cancellation, stopping);
        CancellationToken token = either.Token;
        var outcome = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        lock (waiting)
        {
            waiting.Enqueue(Run, (bulk, arrivals++));
            Monitor.Pulse(waiting);
        }

        return await outcome.Task.WaitAsync(token).ConfigureAwait(false);

        void Run()
        {
            try
            {
                token.ThrowIfCancellationRequested();
                outcome.SetResult(compute(token));
            }
            catch (OperationCanceledException)
            {
                outcome.SetCanceled(token);
            }
            catch (Exception thrown)
            {
                outcome.SetException(thrown);
            }
        }
    }

    private void Work()
    {
        while (Next() is { } action)
        {
            action();
        }
    }

    private Action? Next()
    {
        lock (waiting)
        {
            while (waiting.Count == 0 && !stopping.IsCancellationRequested)
            {
                Monitor.Wait(waiting);
            }

            return stopping.IsCancellationRequested ? null : waiting.Dequeue();
        }
    }

    private void WakeAll()
    {
        lock (waiting)
        {
            Monitor.PulseAll(waiting);
        }
    }
}
