using StressStrength.Grains.Scheduling;
using StressStrength.Grains.Workers;
using StressStrength.Statistics.Jobs;
using StressStrength.Studies;

namespace StressStrength.Grains.Parts;

/// <summary>
/// Owns the progress of one job. It hands out chunks only while its study keeps calling <see cref="Advance"/>, so it
/// cannot outlive a study that has stopped. No one else calls it.
/// </summary>
[Alias("part")]
internal interface IPartGrain : IGrainWithStringKey
{
    /// <summary>Works for about a second, or until finished, and returns what is to be stored.</summary>
    [Alias("advance")]
    Task<PartProgress> Advance(PartOrder order);

    /// <summary>Calls back the chunks that are out, without waiting for the study's silence to be noticed.</summary>
    [Alias("stop")]
    [Orleans.Concurrency.AlwaysInterleave]
    Task Stop();
}

/// <summary>One cell of a simulation; its items are replications.</summary>
[Alias("scenario")]
internal interface IScenarioGrain : IPartGrain;

/// <summary>One analysis; its items are resamples.</summary>
[Alias("dataset")]
internal interface IDatasetGrain : IPartGrain;

internal sealed record PartOrder(JobOrder Job, long Items, IReadOnlyList<Share> Shares, bool MayBeStored);

/// <summary>How far a part has come, and what is new since its last answer.</summary>
internal sealed record PartProgress(long Done, bool Finished)
{
    /// <summary>Null if what is stored is as good.</summary>
    public PartRecord? Record { get; init; }

    /// <summary>How many chunks each silo computed.</summary>
    public IReadOnlyDictionary<string, long> Silos { get; init; } = new Dictionary<string, long>();

    public double CpuSeconds { get; init; }

    /// <summary>Why the part can never finish.</summary>
    public string? Error { get; init; }
}

/// <summary>A part's row. It has a report once it is finished.</summary>
internal sealed record PartRecord(Checkpoint Checkpoint, PartReport? Report);

/// <summary>Where a part goes on from. The blocks mean something only to the engine that made them.</summary>
internal sealed record Checkpoint(
    string Engine,
    long Done,
    bool Finished,
    IReadOnlyList<Block> Blocks,
    bool PreciseEnough = false
);

/// <summary>What a part has to show for its work, in the public form that later versions can always read.</summary>
internal sealed record PartReport
{
    public ScenarioResult? Scenario { get; init; }

    public StudyResult? Dataset { get; init; }
}
