using System.Collections.Concurrent;
using StressStrength.Grains.Scheduling;
using StressStrength.Grains.Storage;
using StressStrength.Statistics.Jobs;
using StressStrength.Studies;

namespace StressStrength.Grains.Workers;

/// <summary>A study as it was accepted, and what this silo has learnt by showing it.</summary>
internal sealed class Definition(Study study)
{
    /// <summary>Some tens of megabytes.</summary>
    private const int MostUnstarted = 20_000;

    private readonly ConcurrentDictionary<int, ScenarioResult> unstarted = [];

    public Study Study => study;

    public ScenarioGrid Grid { get; } = new(study);

    /// <summary>Whether a partial result of this analysis has been tried, and given up on.</summary>
    public bool IsTooSlowToPreview { get; set; }

    public bool Knows(int scenario) => unstarted.ContainsKey(scenario);

    /// <summary>What a scenario shows before any replication: its true R.</summary>
    public ScenarioResult Unstarted(int scenario)
    {
        if (!unstarted.TryGetValue(scenario, out ScenarioResult? known))
        {
            known = ((Scenario)Job.For(Grid.StudyOf(scenario))).Summarise([]);
            if (scenario < MostUnstarted)
            {
                unstarted[scenario] = known;
            }
        }

        return known;
    }
}

/// <summary>The studies that this silo has read. No message carries one, so its data come to a silo once.</summary>
internal sealed class Definitions(Database database)
{
    private readonly Recent<long, Definition> recent = new(Allowance.MegabytesInAll);

    public Task<Definition> Get(long study, int megabytes) =>
        recent.Get(study, megabytes, async () => new Definition(await database.ReadDefinition(study)));

    public void Remember(StudyRecord stored, Study study) =>
        recent.Get(stored.Number, stored.Megabytes, () => Task.FromResult(new Definition(study)));
}
