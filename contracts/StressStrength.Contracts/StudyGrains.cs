using StressStrength.Studies;

namespace StressStrength.Contracts;

/// <summary>How callers reach a study.</summary>
internal static class StudyGrains
{
    /// <summary>The storage provider reads a key of hex digits as a number, under which 0a and a would be one study.</summary>
    private const string KeyPrefix = "study:";

    /// <summary>Keeps a message to a few megabytes, however many scenarios there are.</summary>
    private const int PageSize = 1000;

    public static IStudyGrain Study(this IGrainFactory grains, string id) => grains.GetGrain<IStudyGrain>(KeyPrefix + id);

    public static string IdOf(IStudyGrain study) => study.GetPrimaryKeyString()[KeyPrefix.Length..];

    /// <summary>The whole result, put together from its pages.</summary>
    public static async Task<StudyResult> Result(this IStudyGrain study, CancellationToken cancellation)
    {
        var scenarios = new List<ScenarioResult>();
        var silos = new SortedDictionary<string, long>(StringComparer.Ordinal);
        while (true)
        {
            StudyResult page = await study.ResultPage(scenarios.Count, PageSize).WaitAsync(cancellation);
            scenarios.AddRange(page.Scenarios ?? []);
            foreach (var (silo, chunks) in page.Run!.Silos)
            {
                silos[silo] = silos.GetValueOrDefault(silo) + chunks;
            }

            if (page.Scenarios is not { Count: PageSize })
            {
                return page with { Scenarios = page.Scenarios is null ? null : scenarios, Run = page.Run with { Silos = silos } };
            }
        }
    }
}
