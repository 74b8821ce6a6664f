using StressStrength.Statistics.Families;
using StressStrength.Statistics.Fitting;
using StressStrength.Statistics.Sampling;

namespace StressStrength.Statistics.Methods;

/// <summary>One pair of samples and their fit: an analysis's data, or one replication.</summary>
internal abstract class Trial
{
    public Estimate Estimate { get; protected set; }

    /// <summary>For a method that can take more than a second or so.</summary>
    public CancellationToken Cancellation { get; protected init; }

    public abstract Pair<Sample> Samples { get; }

    public abstract Pair<Distribution> Fitted { get; }

    /// <summary>The root of this trial's own random streams.</summary>
    public abstract StreamKey Key { get; }

    /// <summary>Whether someone will read this trial's figures, and not only their means over many trials.</summary>
    public abstract bool IsReported { get; }

    /// <summary>
    /// Columns with a row for each of this trial's resamples, NaN where it has no estimate. Every method that asks gets
    /// the same ones.
    /// </summary>
    public abstract double[][] Resamples(Resampling scheme);
}
