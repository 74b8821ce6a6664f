using System.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using StressStrength.Contracts;
using StressStrength.Studies;

namespace StressStrength.Client;

/// <summary>
/// Makes calls until they get through. It holds one gateway at a time; after a time-out or a fault of Orleans' own,
/// that gateway may be frozen or gone, so it connects afresh to whichever answers.
/// </summary>
internal sealed class Link : IAsyncDisposable
{
    private static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(0.5);

    /// <summary>How often a long call checks that its gateway is still there.</summary>
    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(3);

    private readonly Func<CancellationToken, Task<IHost>>? connect;
    private readonly TimeSpan retryTimeout;
    private readonly SemaphoreSlim reconnecting = new(1);
    private IHost? host;
    private IGrainFactory grains;
    private bool disposed;

    /// <summary>To a silo in this process.</summary>
    public Link(IGrainFactory grains, TimeSpan retryTimeout) =>
        (this.grains, this.retryTimeout) = (grains, retryTimeout);

    public Link(IHost host, Func<CancellationToken, Task<IHost>> connect, TimeSpan retryTimeout)
        : this(host.Services.GetRequiredService<IGrainFactory>(), retryTimeout) =>
        (this.host, this.connect) = (host, connect);

    public Task<T> Call<T>(string id, Func<IStudyGrain, Task<T>> call, CancellationToken cancellation) =>
        Call(current => WhileAlive(current.Study(id), call, cancellation), cancellation);

    public async Task<T> Call<T>(Func<IGrainFactory, Task<T>> call, CancellationToken cancellation)
    {
        long started = Stopwatch.GetTimestamp();
        for (IGrainFactory? suspect = null; ;)
        {
            ObjectDisposedException.ThrowIf(disposed, typeof(StudyClient));
            IGrainFactory current = grains;
            try
            {
                cancellation.ThrowIfCancellationRequested();
                current = current == suspect ? await Reconnect(suspect, cancellation).ConfigureAwait(false) : current;
                return await call(current).WaitAsync(cancellation).ConfigureAwait(false);
            }
            catch (Exception fault) when (!IsFinal(fault) && !cancellation.IsCancellationRequested)
            {
                if (retryTimeout != Timeout.InfiniteTimeSpan && Stopwatch.GetElapsedTime(started) > retryTimeout)
                {
                    throw new IOException(
                        $"The cluster has not answered for {retryTimeout.TotalSeconds:F0} s: {fault.Message}",
                        fault
                    );
                }

                suspect = fault is TimeoutException or OrleansException && connect is not null ? current : suspect;
                await Task.Delay(RetryDelay, cancellation).ConfigureAwait(false);
            }
        }
    }

    public async ValueTask DisposeAsync()
    {
        disposed = true;
        await ClusterConnection.Close(Interlocked.Exchange(ref host, null)).ConfigureAwait(false);
    }

    /// <summary>
    /// Faults in a cluster take too many forms to list, so it is the answers that a retry cannot change that are
    /// listed.
    /// </summary>
    private static bool IsFinal(Exception fault) =>
        fault
            is StudyException
                or StudyNotFoundException
                or StudyNotDoneException
                or ServerFaultException
                or NotSupportedException
                or ArgumentException;

    /// <summary>A call may rightly take minutes, but the same grain's status should come back at once.</summary>
    private static async Task<T> WhileAlive<T>(
        IStudyGrain study,
        Func<IStudyGrain, Task<T>> call,
        CancellationToken cancellation
    )
    {
        Task<T> answer = call(study);
        while (true)
        {
            await ((Task)answer.WaitAsync(Heartbeat, cancellation)).ConfigureAwait(
                ConfigureAwaitOptions.SuppressThrowing
            );
            cancellation.ThrowIfCancellationRequested();
            Task pulse = answer.IsCompleted ? answer : study.Status(TimeSpan.Zero);
            Task first = await Task.WhenAny(answer, pulse).ConfigureAwait(false);
            if (first == answer)
            {
                return await answer.ConfigureAwait(false);
            }

            if (pulse.Exception?.InnerException is TimeoutException silence)
            {
                throw silence;
            }
        }
    }

    private async Task<IGrainFactory> Reconnect(IGrainFactory suspect, CancellationToken cancellation)
    {
        await reconnecting.WaitAsync(cancellation).ConfigureAwait(false);
        try
        {
            if (grains == suspect)
            {
                IHost fresh = await connect!(cancellation).ConfigureAwait(false);
                grains = fresh.Services.GetRequiredService<IGrainFactory>();
                await ClusterConnection
                    .Close(disposed ? fresh : Interlocked.Exchange(ref host, fresh))
                    .ConfigureAwait(false);
            }

            return grains;
        }
        finally
        {
            reconnecting.Release();
        }
    }
}
