using System.Diagnostics;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Options;
using StressStrength.Grains.Scheduling;
using StressStrength.Statistics.Numerics;

namespace StressStrength.Grains.Workers;

/// <summary>
/// A silo's threads for computing, one to a core. They are not the thread pool's, because a busy thread pool makes
/// every grain call wait. When the silo begins to stop, all their work is cancelled, and so goes back to its owners.
/// </summary>
internal sealed class ComputePool
{
    private readonly object gate = new();
    private readonly Queue<Action> steps = new();
    private readonly FairQueue<Action> chunks = new();
    private readonly CancellationToken stopping;
    private int busy;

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

    public int Busy => Volatile.Read(ref busy);

    public int Waiting => chunks.Count;

    /// <summary>Runs a one-off step, such as validating or summarising, ahead of any chunks.</summary>
    public Task<T> Step<T>(Func<CancellationToken, T> step, CancellationToken cancellation) =>
        Enqueue(null, step, cancellation);

    public Task<T> Chunk<T>(Claim claim, Func<CancellationToken, T> chunk, CancellationToken cancellation) =>
        Enqueue(claim, chunk, cancellation);

    private async Task<T> Enqueue<T>(Claim? claim, Func<CancellationToken, T> compute, CancellationToken cancellation)
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(cancellation, stopping);
        CancellationToken token = either.Token;
        var outcome = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        lock (gate)
        {
            if (claim is null)
            {
                steps.Enqueue(Run);
            }
            else
            {
                chunks.Enqueue(claim.Owner, claim.StudyId, Run);
            }

            Monitor.Pulse(gate);
        }

        return await outcome.Task.WaitAsync(token).ConfigureAwait(false);

        void Run()
        {
            try
            {
                token.ThrowIfCancellationRequested();
                using var scope = Interruption.By(token);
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
        while (Next() is ({ } work, var done))
        {
            long started = Stopwatch.GetTimestamp();
            Interlocked.Increment(ref busy);
            work();
            Interlocked.Decrement(ref busy);
            lock (gate)
            {
                done?.Invoke(Stopwatch.GetElapsedTime(started).TotalSeconds);
            }
        }
    }

    private (Action? Work, Action<double>? Done) Next()
    {
        lock (gate)
        {
            while (steps.Count + chunks.Count == 0 && !stopping.IsCancellationRequested)
            {
                Monitor.Wait(gate);
            }

            return stopping.IsCancellationRequested ? (null, null)
                : steps.Count > 0 ? (steps.Dequeue(), null)
                : chunks.Dequeue();
        }
    }

    private void WakeAll()
    {
        lock (gate)
        {
            Monitor.PulseAll(gate);
        }
    }
}
