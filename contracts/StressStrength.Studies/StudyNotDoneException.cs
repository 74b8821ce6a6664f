namespace StressStrength.Studies;

/// <summary>The full result was asked of a study that is unfinished, cancelled or failed.</summary>
public sealed class StudyNotDoneException(StudyStatus status)
    : Exception($"Study {status.Id} has only a partial result: it is {status.State.ToString().ToLowerInvariant()}.");
