using System.Diagnostics;
using System.Diagnostics.Metrics;
using Microsoft.Extensions.Options;
using StressStrength.Grains.Scheduling;
using StressStrength.Grains.Storage;
using StressStrength.Grains.Workers;
using StressStrength.Statistics.Jobs;

namespace StressStrength.Grains;

/// <summary>
/// A silo's metrics and traces. No metric has a user or a study as a label, since those grow without bound.
/// </summary>
internal sealed class Telemetry
{
    public const string Name = nameof(StressStrength);

    private static readonly ActivitySource Source = new(Name);

    private readonly Counter<double> fits;
    private readonly Counter<long> failed,
        retries,
        stored;
    private readonly Histogram<double> chunkTime;
    private double fitsInAll;

    public Telemetry(IMeterFactory meters, ComputePool pool, StoreHealth health, IOptions<ComputeOptions> options)
    {
        Meter meter = meters.Create(Name);
        fits = meter.CreateCounter<double>("stress_strength.fits", description: "Maximum-likelihood fits computed.");
        failed = meter.CreateCounter<long>(
            "stress_strength.failed_replications",
            description: "Replications with no estimate."
        );
        retries = meter.CreateCounter<long>(
            "stress_strength.chunk.retries",
            description: "Chunks that came back undone."
        );
        stored = meter.CreateCounter<long>("stress_strength.stored", description: "Replications and resamples stored.");
        meter.CreateObservableGauge(
            "stress_strength.store.writable",
            () => health.Fault is null ? 1 : 0,
            description: "1 if the silo's latest write went through."
        );
        chunkTime = meter.CreateHistogram(
            "stress_strength.chunk.duration",
            "s",
            "Time to compute a chunk.",
            null,
            new InstrumentAdvice<double> { HistogramBucketBoundaries = [0.01, 0.03, 0.1, 0.2, 0.4, 1, 3, 10, 60] }
        );
        meter.CreateObservableGauge(
            "stress_strength.queue",
            () => pool.Waiting,
            description: "Chunks waiting for a thread."
        );
        meter.CreateObservableGauge(
            "stress_strength.threads",
            () => options.Value.Threads,
            description: "Compute threads."
        );
        meter.CreateObservableGauge(
            "stress_strength.threads.busy",
            () => pool.Busy,
            description: "Compute threads at work."
        );
    }

    /// <summary>Since the silo started.</summary>
    public double Fits => Volatile.Read(ref fitsInAll);

    public static Activity? Submitting(string studyId, string? parent) =>
        Source.StartActivity("submit", ActivityKind.Internal, parent)?.SetTag("study.id", studyId);

    /// <summary>
    /// A trace of its own, linked to its study's submission. One trace for a study would have no bound.
    /// </summary>
    public static Activity? Computing(Claim claim, Chunk chunk) =>
        Source
            .StartActivity(
                "chunk",
                ActivityKind.Internal,
                parentContext: default,
                links: ActivityContext.TryParse(claim.Trace, null, out ActivityContext submit) ? [new(submit)] : null
            )
            ?.SetTag("study.id", claim.StudyId)
            .SetTag("chunk.start", chunk.Start)
            .SetTag("chunk.count", chunk.Count);

    public void Stored(long items) => stored.Add(items);

    public void Computed(Job job, IReadOnlyList<Block> blocks, double seconds)
    {
        double made = blocks.Sum(block => block.Count) * job.Fits / job.Items;
        lock (fits)
        {
            fitsInAll += made;
        }

        fits.Add(made);
        failed.Add(blocks.Sum(job.FailedIn));
        chunkTime.Record(seconds);

        // A counter is not exported until it has been added to, and an alert needs it from the start.
        Stored(0);
        Retried(threw: true, 0);
        Retried(threw: false, 0);
    }

    public void Retried(bool threw, int chunks = 1) =>
        retries.Add(chunks, new KeyValuePair<string, object?>("cause", threw ? "threw" : "unreachable"));
}
