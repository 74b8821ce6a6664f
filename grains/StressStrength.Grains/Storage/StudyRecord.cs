using System.Text.Json.Serialization;
using StressStrength.Grains.Studies;
using StressStrength.Studies;

namespace StressStrength.Grains.Storage;

/// <summary>A study's row: all that is known of it but its definition and its parts, which may be large.</summary>
internal sealed record StudyRecord
{
    /// <summary>A longer name is whole only in the study itself.</summary>
    private const int LongestName = 1000;

    /// <summary>Rises with each submission. Unlike an id, it does not come back after a deletion.</summary>
    [JsonIgnore]
    public long Number { get; init; }

    /// <summary>
    /// Drawn anew by whoever takes the study over or changes it. A driver can write only while the stamp is its own.
    /// </summary>
    [JsonIgnore]
    public long Stamp { get; init; }

    [JsonIgnore]
    public double? CpuSeconds { get; init; }

    public required string Id { get; init; }

    public required string Name { get; init; }

    public required string Owner { get; init; }

    /// <summary>Of the study as it was submitted.</summary>
    public required string Fingerprint { get; init; }

    public required bool IsSimulation { get; init; }

    /// <summary>About how much memory a silo needs to hold it open.</summary>
    public required int Megabytes { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    /// <summary>The W3C trace context of its submission.</summary>
    public string? Trace { get; init; }

    public required StudyProgress Progress { get; init; }

    /// <summary>How many chunks each silo has computed.</summary>
    public IReadOnlyDictionary<string, long> Silos { get; init; } = new Dictionary<string, long>();

    public DateTimeOffset? Submitted { get; init; }

    public DateTimeOffset? Finished { get; init; }

    /// <summary>When it was last written. Its driver does so every few seconds, with or without progress.</summary>
    public DateTimeOffset Touched { get; init; }

    public double? SecondsLeft { get; init; }

    /// <summary>Why its driver makes no progress.</summary>
    public string? Stalled { get; init; }

    public static string Shortened(string name) => string.Concat(name.EnumerateRunes().Take(LongestName));

    /// <summary>With new progress, and the dates that follow from it.</summary>
    public StudyRecord At(StudyProgress progress, DateTimeOffset now) =>
        this with
        {
            Progress = progress,
            Touched = now,
            Finished = progress.IsUnderWay() ? null : now,
            SecondsLeft = null,
            Stalled = null,
        };

    public StudyStatus ToStatus() =>
        new()
        {
            Id = Id,
            Name = Name,
            Owner = Owner,
            State = Progress.State,
            Done = Progress.Done,
            Total = Progress.Total(),
            SecondsLeft = SecondsLeft,
            Error = Progress.Error,
            Stalled = Stalled,
            Submitted = Submitted,
            Finished = Finished,
            CpuSeconds = CpuSeconds is { } seconds ? Math.Round(seconds, 3) : null,
        };
}
