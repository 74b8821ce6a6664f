using Microsoft.Extensions.Options;
using StressStrength.Grains.Scheduling;
using StressStrength.Grains.Storage;
using StressStrength.Statistics.Jobs;

namespace StressStrength.Grains.Workers;

/// <summary>One scenario or analysis, by the number of its stored study.</summary>
internal sealed record JobOrder(long Study, int Part, int Megabytes, string Engine, Claim Claim)
{
    public static JobOrder Of(StudyRecord study, int part, string engine) =>
        new(study.Number, part, study.Megabytes, engine, Claim.Of(study));
}

/// <summary>On whose account work is done, and the trace of the submission that led to it.</summary>
internal sealed record Claim(string Owner, string StudyId, string? Trace = null)
{
    public static Claim Of(StudyRecord study) => new(study.Owner, study.Id, study.Trace);

    /// <summary>For work that shows a user something, and belongs to no study.</summary>
    public static Claim ToView(string user) => new(user, "");
}

/// <summary>Spares each chunk the validation and first fit of its job. Forgetting a job costs only that time.</summary>
internal sealed class JobCache(Definitions definitions, ComputePool pool, IOptions<ComputeOptions> options)
{
    /// <summary>Far more than most take. It leaves room for each of the cluster's open parts.</summary>
    private const double ScenarioMegabytes = 0.5;

    private readonly Recent<(long Study, int Part), Job> recent = new(Allowance.MegabytesInAll);

    public async Task<Job> Get(JobOrder order, CancellationToken cancellation)
    {
        Definition definition = await definitions.Get(order.Study, order.Megabytes);
        double megabytes = definition.Study.Replications is null ? order.Megabytes : ScenarioMegabytes;
        Task<Job> Make() =>
            pool.Step(
                order.Claim,
                Footprint.ToRead(definition.Study),
                _ => options.Value.MakeJob(definition.Grid.StudyOf(order.Part)),
                cancellation
            );
        while (true)
        {
            Task<Job> job = recent.Get((order.Study, order.Part), megabytes, Make);
            try
            {
                return await job.WaitAsync(cancellation);
            }
            catch (OperationCanceledException) when (!cancellation.IsCancellationRequested && !pool.IsStopping)
            {
                // Whoever was making it has been cancelled, so this caller makes it.
            }
        }
    }
}
