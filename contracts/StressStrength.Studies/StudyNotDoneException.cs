namespace StressStrength.Studies;

/// <summary>The full result was asked of a study that is unfinished, cancelled or failed.</summary>
public sealed class StudyNotDoneException : Exception
{
    /// <summary>Says where the study stands.</summary>
    public StudyNotDoneException(StudyStatus status)
        : this($"Study {status.Id} has only a partial result: it is {status.State.ToString().ToLowerInvariant()}.") { }

    internal StudyNotDoneException(string message)
        : base(message) { }

    internal static StudyNotDoneException WithNoPreview(StudyStatus status) =>
        new(
            $"Study {status.Id} has no partial result, because this analysis takes too long to work out just for a look."
        );
}
