using Microsoft.Extensions.Options;
using StressStrength.Statistics.Jobs;
using StressStrength.Statistics.Numerics;
using StressStrength.Studies;

namespace StressStrength.Grains.Workers;

/// <summary>One scenario or analysis, complete in itself, and a key that no other content has.</summary>
internal sealed record JobOrder(string Key, Study Study, string Engine, Claim Claim);

/// <summary>On whose account work is done, and the trace that it belongs to.</summary>
internal sealed record Claim(string Owner, string StudyId, string? Trace = null);

/// <summary>Spares each chunk the validation and first fit of its job. Forgetting a job costs only that time.</summary>
internal sealed class JobCache(IOptions<ComputeOptions> options)
{
    /// <summary>
    /// In data rows, with a job itself counted as <see cref="JobWeight"/> of them: some tens of megabytes.
    /// </summary>
    private const long Capacity = 2_100_000;
    private const int JobWeight = 2000;

    private readonly Dictionary<string, Lazy<Job>> jobs = [];
    private long weight;

    public Job Get(JobOrder order)
    {
        while (true)
        {
            Lazy<Job> job = Find(order);
            try
            {
                return job.Value;
            }
            catch (OperationCanceledException)
            {
                // Whoever was making it has been cancelled. Unless that is this thread, it makes the job itself.
                lock (jobs)
                {
                    ((ICollection<KeyValuePair<string, Lazy<Job>>>)jobs).Remove(new(order.Key, job));
                }

                Interruption.Point();
            }
        }
    }

    private Lazy<Job> Find(JobOrder order)
    {
        Lazy<Job>? job;
        lock (jobs)
        {
            if (!jobs.TryGetValue(order.Key, out job))
            {
                long added =
                    JobWeight + (order.Study.Strength?.Data?.Count ?? 0) + (order.Study.Stress?.Data?.Count ?? 0);
                if ((weight += added) > Capacity)
                {
                    jobs.Clear();
                    weight = added;
                }

                jobs[order.Key] = job = new Lazy<Job>(() => options.Value.MakeJob(order.Study));
            }
        }

        return job;
    }
}
