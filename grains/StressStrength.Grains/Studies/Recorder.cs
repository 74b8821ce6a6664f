using StressStrength.Grains.Parts;
using StressStrength.Grains.Storage;
using StressStrength.Grains.Workers;
using StressStrength.Studies;

namespace StressStrength.Grains.Studies;

/// <summary>
/// Gathers what a study's parts report, and stores it all with the study's progress in one transaction.
/// </summary>
internal sealed class Recorder(StudyRecord study, StudyServices services)
{
    /// <summary>A study with no news is still written this often, to show that someone drives it.</summary>
    public static readonly TimeSpan TouchInterval = TimeSpan.FromSeconds(10);

    /// <summary>Far longer than a chunk waits and runs, unless one replication is itself that slow.</summary>
    private static readonly TimeSpan LongestSilence = TimeSpan.FromMinutes(1);

    private readonly Dictionary<int, PartRecord> parts = [];
    private readonly Dictionary<string, long> silos = study.Silos.ToDictionary();
    private readonly Speedometer speedometer = new(services.Clock, study.Progress.Done);
    private readonly long restored = study.Progress.Done;
    private long savedAt = services.Clock.GetTimestamp(),
        advancedAt = services.Clock.GetTimestamp();
    private double cpuSeconds;

    public StudyRecord Saved { get; private set; } = study;

    public void Add(int part, PartProgress progress)
    {
        cpuSeconds += progress.CpuSeconds;
        foreach (var (silo, chunks) in progress.Silos)
        {
            silos[silo] = silos.GetValueOrDefault(silo) + chunks;
            advancedAt = services.Clock.GetTimestamp();
        }

        if (progress.Record is { } record)
        {
            parts[part] = record;
        }
    }

    /// <summary>Returns whether it wrote. If it throws, nothing is forgotten.</summary>
    public async Task<bool> SaveIfDue(PartWindow window, TimeSpan interval, bool admitted)
    {
        TimeSpan elapsed = services.Clock.GetElapsedTime(savedAt);
        advancedAt = admitted ? advancedAt : services.Clock.GetTimestamp();
        if (!window.HasEnded && elapsed < interval)
        {
            return false;
        }

        StudyProgress before = Saved.Progress,
            progress = window.ApplyTo(before);
        string? stalled = StallOf(progress, admitted);
        bool news =
            parts.Count > 0 || (progress.State, progress.Done, stalled) != (before.State, before.Done, Saved.Stalled);
        if (!news && elapsed < TouchInterval)
        {
            return false;
        }

        speedometer.Record(progress.Done);
        progress = progress with
        {
            Seconds = before.Seconds + (admitted ? elapsed.TotalSeconds : 0),
            Restored = restored,
        };
        bool moving = progress.State == StudyState.Running && stalled is null;
        await Write(
            Saved.At(progress, services.Clock.Now()) with
            {
                Silos = silos.ToDictionary(),
                SecondsLeft = moving ? speedometer.SecondsFor(progress.Total() - progress.Done) : null,
                Stalled = stalled,
            }
        );
        services.Telemetry.Stored(progress.Done - before.Done);
        savedAt = services.Clock.GetTimestamp();
        return true;
    }

    /// <summary>Leaves the CPU time that was never stored for the silo to book.</summary>
    public void Abandon() => services.Meter.Return(Claim.Of(Saved), cpuSeconds);

    private string? StallOf(StudyProgress progress, bool admitted) =>
        !admitted ? "It is waiting for memory, which other large studies are using."
        : progress.IsUnderWay()
        && progress.Done < progress.Total()
        && services.Clock.GetElapsedTime(advancedAt) > LongestSilence
            ? "No work has come back for over a minute. Each replication may be that slow, or silos may not be answering."
        : null;

    private async Task Write(StudyRecord after)
    {
        await services.Database.Write(async session =>
        {
            await session.Update(Saved, after, cpuSeconds);
            await session.PutParts(after.Number, parts);
            if (cpuSeconds > 0)
            {
                await session.AddUsage(after.Owner, after.Touched, cpuSeconds, studies: 0);
            }

            if (after is { IsSimulation: false, Progress.State: StudyState.Done })
            {
                await session.DropResamples(after.Number);
            }
        });
        (Saved, cpuSeconds) = (after, 0);
        parts.Clear();
    }
}
