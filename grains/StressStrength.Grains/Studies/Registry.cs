using System.Diagnostics;
using Microsoft.Extensions.Options;
using StressStrength.Contracts;
using StressStrength.Grains.Storage;
using StressStrength.Grains.Workers;
using StressStrength.Statistics.Jobs;
using StressStrength.Studies;

namespace StressStrength.Grains.Studies;

/// <summary>
/// Accepts, finds and changes studies, on whichever silo is asked. It works on the database and then tells the study's
/// grain, so no answer depends on another silo.
/// </summary>
internal sealed class Registry(
    Database database,
    IGrainFactory grains,
    StudyChanges changes,
    Definitions definitions,
    ComputePool pool,
    StoreHealth health,
    IOptions<ComputeOptions> options,
    TimeProvider clock
)
{
    /// <summary>A study whose row is older than this has no driver.</summary>
    public static readonly TimeSpan Abandoned = 3 * Recorder.TouchInterval;

    /// <summary>A grain that takes longer to hear of a change will find it for itself.</summary>
    private static readonly TimeSpan WakePatience = TimeSpan.FromSeconds(1);

    public async Task<StudyRecord> Find(string id) =>
        await database.FindStudy(StudyGrains.Checked(id)) ?? throw new StudyNotFoundException(id);

    public async Task<StudyList> List(
        StudyFilter filter,
        int offset,
        int limit,
        StudyOrder order = default,
        bool reversed = false
    )
    {
        var (page, total) = await database.ListStudies(filter, offset, limit, order, reversed);
        return new StudyList([.. page.Select(Describe)], total);
    }

    /// <summary>A driver that cannot write, or is gone, cannot say why its study stands still. This says it.</summary>
    public StudyStatus Describe(StudyRecord study)
    {
        string? stalled =
            !study.Progress.IsUnderWay() ? null
            : health.Fault is { } fault ? $"{fault}, so no progress can be stored."
            : clock.GetUtcNow() - study.Touched > Abandoned ? "No silo is driving it. One will as soon as it can."
            : null;
        return stalled is null ? study.ToStatus() : study.ToStatus() with { Stalled = stalled, SecondsLeft = null };
    }

    /// <summary>Validates and stores a study, unless the same one has this id already, and starts it.</summary>
    public async Task<StudyStatus> Submit(string id, Study study, Submitter submitter, CancellationToken cancellation)
    {
        string fingerprint = await Task.Run(() => StudyJson.Fingerprint(study), cancellation);
        StudyRecord stored =
            await database.FindStudy(id)
            ?? await Add(id, study, fingerprint, submitter, cancellation)
            ?? await Find(id);
        if (stored.Fingerprint != fingerprint)
        {
            throw StudyException.OfRequest("This idempotency key has already been used for a different study.");
        }

        grains.Study(id).Wake(null).Ignore();
        return Describe(stored);
    }

    public async Task<StudyStatus> Cancel(string id, string user) => await Told(await changes.Cancel(id, user));

    public async Task<StudyStatus> Extend(string id, long replications, string user, int? mostOpen) =>
        await Told(await changes.Extend(id, replications, user, mostOpen));

    public Task Fail(string id, string cause) => changes.Fail(id, cause);

    public async Task Delete(string id, string user)
    {
        if (await changes.Delete(id, user) is { } gone && gone.Progress.IsUnderWay())
        {
            await Told(gone);
        }
    }

    private async Task<StudyStatus> Told(StudyRecord changed)
    {
        Task wake = grains.Study(changed.Id).Wake(null);
        wake.Ignore();
        await Task.WhenAny(wake, Task.Delay(WakePatience, clock));
        return Describe(changed);
    }

    /// <summary>Returns null if the id was taken meanwhile.</summary>
    private async Task<StudyRecord?> Add(
        string id,
        Study study,
        string fingerprint,
        Submitter submitter,
        CancellationToken cancellation
    )
    {
        using Activity? span = Telemetry.Submitting(id, submitter.Trace);
        CheckedStudy valid = await pool.Step(
            new Claim(submitter.Owner, id),
            Footprint.ToRead(study),
            _ => options.Value.Check(study),
            cancellation
        );
        byte[] packed = await Task.Run(() => Packing.Pack(valid.Study), cancellation);
        var record = new StudyRecord
        {
            Id = id,
            Name = StudyRecord.Shortened(valid.Study.Name),
            Owner = submitter.Owner,
            Fingerprint = fingerprint,
            IsSimulation = valid.Study.Replications is not null,
            Megabytes = Footprint.ToHold(valid.Study, valid.ItemsPerPart),
            Warnings = valid.Warnings,
            Trace = span?.Id,
            Submitted = clock.Now(),
            Touched = clock.Now(),
            CpuSeconds = 0,
            Progress = new StudyProgress
            {
                State = StudyState.Queued,
                Parts = valid.Parts,
                ItemsPerPart = valid.ItemsPerPart,
                Open = new Dictionary<int, long>(),
            },
        };
        StudyRecord? added = await database.Write(async session =>
        {
            if (await session.Insert(record, packed, submitter.MostOpen) is not { } row)
            {
                return null;
            }

            await session.AddUsage(row.Owner, row.Touched, cpuSeconds: 0, studies: 1);
            await session.Audit(new AuditEvent(row.Touched, row.Owner, AuditAction.Submit, id));
            return (StudyRecord?)row;
        });
        if (added is not null)
        {
            definitions.Remember(added, valid.Study);
        }

        return added;
    }
}
