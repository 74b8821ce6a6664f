using System.Collections.Concurrent;
using Microsoft.Extensions.Options;
using StressStrength.Grains.Scheduling;

namespace StressStrength.Grains.Workers;

/// <summary>The workers that this silo can use: those of the active silos that have the same engine.</summary>
internal sealed class Roster(
    IClusterMembershipService membership,
    IGrainFactory grains,
    IOptions<ComputeOptions> options
)
{
    /// <summary>One chunk to compute and one waiting, so that a thread never idles while an answer travels.</summary>
    private const int SlotsPerThread = 2;

    private readonly ConcurrentDictionary<SiloAddress, Task<WorkerDescription>> descriptions = new();

    /// <summary>
    /// Gives the silos a moment to describe themselves, so that a study's first chunks do not all go to one.
    /// </summary>
    public Task Gather(CancellationToken cancellation)
    {
        Workers();
        return Task.WhenAny(Task.WhenAll(descriptions.Values), Task.Delay(TimeSpan.FromSeconds(1), cancellation));
    }

    /// <summary>Never waits: a silo that has not yet described itself is left out until it has.</summary>
    public Share[] Workers()
    {
        var workers = new List<Share>();
        foreach (var (address, member) in membership.CurrentSnapshot.Members)
        {
            if (member.Status != SiloStatus.Active)
            {
                descriptions.TryRemove(address, out _);
                continue;
            }

            string key = address.ToParsableString();
            var description = descriptions.GetOrAdd(
                address,
                _ => Task.Run(() => grains.GetGrain<IWorkerGrain>(key).Describe())
            );
            if (description.IsCompletedSuccessfully && description.Result.Engine == options.Value.Engine)
            {
                workers.Add(new Share(key, SlotsPerThread * description.Result.Threads));
            }
            else if (description.IsCanceled || description.Exception is not null)
            {
                descriptions.TryRemove(address, out _);
            }
        }

        return [.. workers.OrderBy(worker => worker.Worker, StringComparer.Ordinal)];
    }
}
