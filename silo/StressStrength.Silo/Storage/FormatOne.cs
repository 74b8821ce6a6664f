using System.Globalization;
using System.Text.Json;
using StressStrength.Contracts;
using StressStrength.Grains.Parts;
using StressStrength.Grains.Storage;
using StressStrength.Grains.Studies;
using StressStrength.Grains.Workers;
using StressStrength.Studies;

namespace StressStrength.Silo.Storage;

/// <summary>
/// Moves studies out of format 1, which kept each grain's state as <c>{formatVersion, value}</c> in one table. The
/// resamples of an unfinished analysis are left behind, since no later engine can use them.
/// </summary>
internal static class FormatOne
{
    private const int PageSize = 200;

    public static async Task Move(Session session)
    {
        List<string> stored = await session.Query(
            $"SELECT grain FROM grain_state WHERE kind = 'progress' ORDER BY grain",
            row => row.GetString(0)["study:".Length..]
        );
        var listed =
            (await Value(session, "catalog", "studies"))
                ?.GetProperty("entries")
                .EnumerateArray()
                .Select(entry => entry.GetProperty("id").GetString()!)
            ?? [];
        var studies = new Dictionary<string, (StudyRecord Record, Dictionary<string, long> Silos)>();
        foreach (string id in listed.Union(stored))
        {
            if (await MoveStudy(session, id) is { } study)
            {
                studies[id] = (study, []);
            }
        }

        await MoveParts(session, "scenario", studies);
        await MoveParts(session, "dataset", studies);
        foreach (var (study, silos) in studies.Values)
        {
            await session.Update(study, study with { Silos = silos });
        }

        await session.Execute($"DROP TABLE grain_state");
    }

    /// <summary>Returns null for a study whose submission or deletion was cut short.</summary>
    private static async Task<StudyRecord?> MoveStudy(Session session, string id)
    {
        if (
            await Value(session, "progress", $"study:{id}") is not { } state
            || state.Deserialize<Deletion>(Wire.Options)!.Deleting
            || (await Value(session, "definition", $"study:{id}"))?.Deserialize<Submission>(Wire.Options)
                is not { } given
        )
        {
            return null;
        }

        StudyProgress progress = state.Deserialize<StudyProgress>(Wire.Options)!;
        var record = new StudyRecord
        {
            Id = id,
            Name = StudyRecord.Shortened(given.Study.Name),
            Owner = given.Owner ?? Submitter.Admin,
            Fingerprint = given.Fingerprint,
            IsSimulation = given.Study.Replications is not null,
            Megabytes = Footprint.ToHold(given.Study, progress.ItemsPerPart),
            Warnings = given.Warnings,
            Trace = given.Trace,
            Progress = progress with { Visited = progress.Parts },
            Touched = TimeProvider.System.Now(),
        };
        return await session.Insert(record, Packing.Pack(given.Study), mostOpen: null);
    }

    private static async Task MoveParts(
        Session session,
        string kind,
        Dictionary<string, (StudyRecord Record, Dictionary<string, long> Silos)> studies
    )
    {
        for (string last = ""; await Page(session, kind, last) is [.., var end] page; last = end.Key)
        {
            foreach (var (key, value) in page)
            {
                if (key.Split('/') is not [var id, var place] || !studies.TryGetValue(id, out var study))
                {
                    continue;
                }

                Checkpoint checkpoint = value.Deserialize<Checkpoint>(Wire.Options)!;
                JsonElement report = value.GetProperty("report");
                var record = new PartRecord(
                    kind == "dataset" ? checkpoint with { Blocks = [] } : checkpoint,
                    checkpoint.Finished ? report.Deserialize<PartReport>(Wire.Options) : null
                );
                int part = kind == "dataset" ? 0 : int.Parse(place, CultureInfo.InvariantCulture);
                await session.PutParts(study.Record.Number, [new(part, record)]);
                foreach (var (silo, chunks) in report.Deserialize<Chunks>(Wire.Options)!.Silos ?? [])
                {
                    study.Silos[silo] = study.Silos.GetValueOrDefault(silo) + chunks;
                }
            }
        }
    }

    private static Task<List<(string Key, JsonElement Value)>> Page(Session session, string kind, string after) =>
        session.Query(
            $"SELECT grain, json FROM grain_state WHERE kind = {kind} AND grain > {after} ORDER BY grain LIMIT {PageSize}",
            row => (row.GetString(0), row.GetJson<Envelope>(1)!.Value)
        );

    private static async Task<JsonElement?> Value(Session session, string kind, string grain) =>
        (
            await session.Query(
                $"SELECT json FROM grain_state WHERE kind = {kind} AND grain = {grain}",
                row => row.GetJson<Envelope>(0)
            )
        )
            .SingleOrDefault()
            ?.Value;

    private sealed record Envelope(JsonElement Value);

    private sealed record Submission(Study Study, string? Owner, string Fingerprint, string[] Warnings, string? Trace);

    private sealed record Deletion(bool Deleting);

    private sealed record Chunks(Dictionary<string, long>? Silos);
}
