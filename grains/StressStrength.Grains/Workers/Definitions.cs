using System.Collections.Concurrent;
using StressStrength.Grains.Scheduling;
using StressStrength.Grains.Storage;
using StressStrength.Studies;

namespace StressStrength.Grains.Workers;

/// <summary>A study as it was accepted, and what this silo has learnt by showing it.</summary>
internal sealed class Definition(Study study)
{
    public Study Study => study;

    public ScenarioGrid Grid { get; } = new(study);

    /// <summary>Whether a partial result of this analysis has been tried, and given up on.</summary>
    public bool IsTooSlowToPreview { get; set; }
}

/// <summary>The studies that this silo has read. No message carries one, so its data come to a silo once.</summary>
internal sealed class Definitions(Database database)
{
    /// <summary>Scenarios of about a kilobyte each. One study may have more.</summary>
    private const int MostUnstarted = 50_000;

    private readonly Recent<long, Definition> recent = new(Allowance.MegabytesInAll);

    private readonly Recent<long, ConcurrentDictionary<int, ScenarioResult>> unstarted = new(MostUnstarted);

    /// <summary>Where to keep what a study's scenarios show before any replication: their true R.</summary>
    public Task<ConcurrentDictionary<int, ScenarioResult>> UnstartedOf(StudyRecord study) =>
        unstarted.Get(
            study.Number,
            study.Progress.Parts,
            () => Task.FromResult(new ConcurrentDictionary<int, ScenarioResult>())
        );

    public Task<Definition> Get(long study, int megabytes) =>
        recent.Get(study, megabytes, async () => new Definition(await database.ReadDefinition(study)));

    public void Remember(StudyRecord stored, Study study) =>
        recent.Get(stored.Number, stored.Megabytes, () => Task.FromResult(new Definition(study)));
}
