using Orleans.Concurrency;
using StressStrength.Grains.Scheduling;
using StressStrength.Grains.Workers;
using StressStrength.Studies;

namespace StressStrength.Grains.Parts;

/// <summary>
/// Owns the progress of one job. It hands out chunks only while its study keeps calling <see cref="Advance"/>, so it
/// needs no reminder of its own and cannot outlive a study that has stopped.
/// </summary>
[Alias("part")]
internal interface IPartGrain : IGrainWithStringKey
{
    /// <summary>Works for about a second, or until finished, and then checkpoints.</summary>
    [Alias("advance")]
    Task<PartProgress> Advance(PartOrder order);

    /// <summary>
    /// The stored result or, if there is none yet and the job is given, one from the work stored so far.
    /// </summary>
    [Alias("report")]
    [AlwaysInterleave]
    [ResponseTimeout("00:10:00")]
    Task<PartReport> Report(JobOrder? partialOf);

    /// <summary>Calls back the chunks that are out, without waiting for the study's silence to be noticed.</summary>
    [Alias("stop")]
    Task Stop();

    [Alias("delete")]
    Task Delete();
}

/// <summary>One cell of a simulation; its items are replications.</summary>
[Alias("scenario")]
internal interface IScenarioGrain : IPartGrain;

/// <summary>One analysis; its items are resamples.</summary>
[Alias("dataset")]
internal interface IDatasetGrain : IPartGrain;

internal sealed record PartOrder(JobOrder Job, long Items, IReadOnlyList<Share> Shares);

/// <param name="Stored">Items that are safely stored.</param>
/// <param name="Finished">Whether the result is stored too.</param>
/// <param name="Error">Why the part can never finish.</param>
/// <param name="Report">The result, once it is finished.</param>
internal sealed record PartProgress(long Stored, bool Finished, string? Error = null, PartReport? Report = null);

/// <summary>What a part has to show for its work, in the public form that later versions can always read.</summary>
internal sealed record PartReport
{
    public ScenarioResult? Scenario { get; init; }

    public StudyResult? Dataset { get; init; }

    /// <summary>How many chunks each silo computed.</summary>
    public IReadOnlyDictionary<string, long>? Silos { get; init; }
}
