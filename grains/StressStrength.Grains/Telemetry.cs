using System.Diagnostics;
using System.Diagnostics.Metrics;
using Microsoft.Extensions.Options;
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
        retries;
    private readonly Histogram<double> chunkTime;

    public Telemetry(IMeterFactory meters, ComputePool pool, IOptions<ComputeOptions> options)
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

    public static Activity? Submitting(string studyId, string? parent) =>
        Source.StartActivity("submit", ActivityKind.Internal, parent)?.SetTag("study.id", studyId);

    /// <summary>A child of its study's submission, however much later and on whichever silo.</summary>
    public static Activity? Computing(ChunkOrder order) =>
        order.Job.Claim.Trace is { } parent
            ? Source
                .StartActivity("chunk", ActivityKind.Internal, parent)
                ?.SetTag("study.id", order.Job.Claim.StudyId)
                .SetTag("chunk.start", order.Chunk.Start)
                .SetTag("chunk.count", order.Chunk.Count)
            : null;

    public void Computed(Job job, IReadOnlyList<Block> blocks, double seconds)
    {
        fits.Add(blocks.Sum(block => block.Count) * job.Fits / job.Items);
        failed.Add(blocks.Sum(job.FailedIn));
        chunkTime.Record(seconds);

        // A counter is not exported until it has been added to, and an alert needs it from the start.
        Retried(threw: true, 0);
        Retried(threw: false, 0);
    }

    public void Retried(bool threw, int chunks = 1) =>
        retries.Add(chunks, new KeyValuePair<string, object?>("cause", threw ? "threw" : "unreachable"));
}
