using StressStrength.Grains.Parts;
using StressStrength.Grains.Workers;
using StressStrength.Studies;

namespace StressStrength.Grains.Studies;

/// <summary>The scenario grains of a simulation, or the one dataset grain of any other study.</summary>
internal sealed class StudyParts(string id, StudyDefinition definition, IGrainFactory grains)
{
    /// <summary>Calls made at once when every part must be visited.</summary>
    private const int Fan = 32;

    private readonly ScenarioGrid grid = new(definition.Study);

    public string Id => id;

    private bool IsSimulation => definition.Study.Replications is not null;

    public IPartGrain this[int part] => IsSimulation
        ? grains.GetGrain<IScenarioGrain>($"{id}/{part}")
        : grains.GetGrain<IDatasetGrain>($"{id}/data");

    public JobOrder JobOf(int part, string engine) => new($"{definition.Fingerprint}/{part}", grid.StudyOf(part), engine);

    /// <summary>The result with a range of its scenarios, and the chunks that went into those.</summary>
    public async Task<StudyResult> ResultPage(StudyProgress progress, int first, int count)
    {
        var reports = new List<PartReport>();
        foreach (int[] some in Enumerable.Range(0, progress.Parts).Skip(first).Take(count).Chunk(Fan))
        {
            reports.AddRange(await Task.WhenAll(some.Select(part => this[part].Report())));
        }

        StudyResult result = IsSimulation
            ? new StudyResult
            {
                Study = definition.Study,
                Scenarios = [.. reports.Select((report, i) => report.Scenario! with { Settings = grid.SettingsOf(first + i) })],
            }
            : reports[0].Dataset! with { Study = definition.Study };
        return result with
        {
            Warnings = [.. definition.Warnings, .. result.Warnings],
            Run = new RunInfo
            {
                Id = id,
                Version = typeof(StudyParts).Assembly.GetName().Version!.ToString(3),
                Seconds = Math.Round(progress.Seconds, 3),
                Restored = progress.Restored,
                Silos = reports.SelectMany(report => report.Silos ?? new Dictionary<string, long>())
                    .AggregateBy(entry => entry.Key, 0L, (sum, entry) => sum + entry.Value).ToDictionary(),
            },
        };
    }
}
