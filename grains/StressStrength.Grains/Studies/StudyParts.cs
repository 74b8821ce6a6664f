using StressStrength.Grains.Parts;
using StressStrength.Grains.Workers;
using StressStrength.Studies;

namespace StressStrength.Grains.Studies;

/// <summary>The scenario grains of a simulation, or the one dataset grain of any other study.</summary>
internal sealed class StudyParts(string id, StudyDefinition definition, IGrainFactory grains)
{
    /// <summary>Calls made at once when every part must be visited.</summary>
    private const int Fan = 32;

    private const string PartialWarning = "The study has not finished. These figures rest on the work stored so far.";

    /// <summary>Some tens of megabytes.</summary>
    private const int MostRemembered = 20_000;

    private readonly Dictionary<int, PartReport> remembered = [];
    private readonly ScenarioGrid grid = new(definition.Study);

    public string Id => id;

    private bool IsSimulation => definition.Study.Replications is not null;

    public IPartGrain this[int part] =>
        IsSimulation ? grains.GetGrain<IScenarioGrain>($"{id}/{part}") : grains.GetGrain<IDatasetGrain>($"{id}/data");

    public JobOrder JobOf(int part, string engine) =>
        new(
            $"{definition.Fingerprint}/{part}",
            grid.StudyOf(part),
            engine,
            new Claim(definition.Owner, id, definition.Trace)
        );

    /// <summary>Keeps a finished scenario's report at hand, which spares waking its grain again to read it.</summary>
    public void Remember(int part, PartReport? report)
    {
        if (report?.Scenario is not null && remembered.Count < MostRemembered)
        {
            remembered[part] = report;
        }
    }

    public async Task Delete()
    {
        foreach (int[] some in Enumerable.Range(0, grid.Count).Chunk(Fan))
        {
            await Task.WhenAll(some.Select(part => this[part].Delete()));
        }
    }

    /// <summary>The result with a range of its scenarios, and the chunks that went into those.</summary>
    public async Task<StudyResult> ResultPage(StudyProgress progress, int first, int count, string engine)
    {
        bool partial = progress.State != StudyState.Done;
        var reports = new List<PartReport>();
        foreach (int[] some in Enumerable.Range(0, progress.Parts).Skip(first).Take(count).Chunk(Fan))
        {
            reports.AddRange(
                await Task.WhenAll(
                    some.Select(part =>
                        remembered.TryGetValue(part, out var known)
                            ? Task.FromResult(known)
                            : this[part].Report(partial ? JobOf(part, engine) : null)
                    )
                )
            );
        }

        // A part is short of its result only if the study was extended or deleted while these calls were out.
        if (
            reports.Exists(report =>
                report.Scenario is null && report.Dataset is null
                || (
                    !partial
                    && IsSimulation
                    && (
                        report.Scenario!.Replications > progress.ItemsPerPart
                        || (progress.Spared == 0 && report.Scenario.Replications < progress.ItemsPerPart)
                    )
                )
            )
        )
        {
            throw new TimeoutException($"Study {id} changed while its result was being read.");
        }

        StudyResult result = IsSimulation
            ? new StudyResult
            {
                Study = definition.Study with { Replications = progress.ItemsPerPart },
                Scenarios =
                [
                    .. reports.Select((report, i) => report.Scenario! with { Settings = grid.SettingsOf(first + i) }),
                ],
            }
            : reports[0].Dataset! with
            {
                Study = definition.Study,
            };
        return result with
        {
            Partial = partial ? true : null,
            Warnings =
            [
                .. partial ? [PartialWarning] : Array.Empty<string>(),
                .. definition.Warnings,
                .. result.Warnings,
            ],
            Run = new RunInfo
            {
                Id = id,
                Version = typeof(StudyParts).Assembly.GetName().Version!.ToString(3),
                Seconds = Math.Round(progress.Seconds, 3),
                Restored = progress.Restored,
                Silos = reports
                    .SelectMany(report => report.Silos ?? new Dictionary<string, long>())
                    .AggregateBy(entry => entry.Key, 0L, (sum, entry) => sum + entry.Value)
                    .ToDictionary(),
            },
        };
    }
}
