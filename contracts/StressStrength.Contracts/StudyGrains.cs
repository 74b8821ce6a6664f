using System.Security.Cryptography;
using System.Text;
using StressStrength.Studies;

namespace StressStrength.Contracts;

/// <summary>How callers reach a study.</summary>
internal static class StudyGrains
{
    /// <summary>What clients and silos must agree on to talk.</summary>
    public const string ClusterId = "stress-strength";

    /// <summary>Part of how released clients address a study.</summary>
    private const string KeyPrefix = "study:";

    /// <summary>Keeps a message to a few megabytes, however many scenarios there are.</summary>
    public const int PageSize = 1000;

    public static ICatalogGrain Catalog(this IGrainFactory grains) => grains.GetGrain<ICatalogGrain>("studies");

    /// <summary>Ids go into keys and logs, so only plain ones can exist.</summary>
    public static string Checked(string id) =>
        id.Length is > 0 and <= 64 && id.All(char.IsAsciiLetterOrDigit) ? id : throw new StudyNotFoundException(id);

    public static IStudyGrain Study(this IGrainFactory grains, string id) =>
        grains.GetGrain<IStudyGrain>(KeyPrefix + Checked(id));

    /// <summary>A new id, or for a given key always the same one, which no other user's key can give.</summary>
    public static string NewId(string owner, string? idempotencyKey) =>
        idempotencyKey is null
            ? RandomNumberGenerator.GetHexString(16, lowercase: true)
            : Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes($"{owner}\n{idempotencyKey}")), 0, 8);

    public static string IdOf(IStudyGrain study) => study.GetPrimaryKeyString()[KeyPrefix.Length..];

    /// <summary>The whole result, put together from its pages.</summary>
    public static async Task<StudyResult> Result(
        this IStudyGrain study,
        bool allowPartial,
        CancellationToken cancellation
    )
    {
        var scenarios = new List<ScenarioResult>();
        StudyResult? first = null;
        while (true)
        {
            PackedResult packed = await study
                .PackedResultPage(scenarios.Count, PageSize, allowPartial)
                .WaitAsync(cancellation);
            StudyResult page = packed.Result;
            first ??= page;
            if (first.Partial is null && page.Study.Replications != first.Study.Replications)
            {
                throw new IOException("The study was extended while its result was being read.");
            }

            scenarios.AddRange(page.Scenarios ?? []);
            if (page.Scenarios is not { Count: PageSize })
            {
                // If the study finished meanwhile, the earlier pages are still partial.
                return ScenarioWarnings.Warn(first with { Scenarios = page.Scenarios is null ? null : scenarios });
            }
        }
    }
}
