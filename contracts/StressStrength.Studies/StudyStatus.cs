using System.Text.Json.Serialization;

namespace StressStrength.Studies;

/// <summary>How far a study has come.</summary>
public sealed record StudyStatus
{
    /// <summary>The study's id.</summary>
    public required string Id { get; init; }

    /// <summary>The study's name.</summary>
    public required string Name { get; init; }

    /// <summary>Who submitted it. Whoever reaches a cluster's own ports is <c>admin</c>.</summary>
    public required string Owner { get; init; }

    /// <summary>Where it stands.</summary>
    public StudyState State { get; init; }

    /// <summary>Replications, or an analysis's resamples, that are safely stored.</summary>
    public long Done { get; init; }

    /// <summary>Replications over all scenarios, or an analysis's resamples.</summary>
    public long Total { get; init; }

    /// <summary>The time left at the recent speed, once there is one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public double? SecondsLeft { get; init; }

    /// <summary>Why it failed.</summary>
    public string? Error { get; init; }

    /// <summary>Why it is queued or running, and yet makes no progress.</summary>
    public string? Stalled { get; init; }

    /// <summary>When it was accepted. Version 0.1 did not record this, or the next two.</summary>
    public DateTimeOffset? Submitted { get; init; }

    /// <summary>When it last ended.</summary>
    public DateTimeOffset? Finished { get; init; }

    /// <summary>The CPU time spent on it, over all silos and attempts.</summary>
    public double? CpuSeconds { get; init; }

    /// <summary>Whether it is done, failed or cancelled.</summary>
    [JsonIgnore]
    public bool HasEnded => State is not (StudyState.Queued or StudyState.Running);
}

/// <summary>The stages of a study.</summary>
public enum StudyState
{
    /// <summary>Accepted and stored, with no work done yet.</summary>
    Queued,

    /// <summary>Under way.</summary>
    Running,

    /// <summary>Its result is ready.</summary>
    Done,

    /// <summary>Stopped by an error.</summary>
    Failed,

    /// <summary>Stopped on request.</summary>
    Cancelled,
}
