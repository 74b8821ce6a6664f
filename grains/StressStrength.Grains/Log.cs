using Microsoft.Extensions.Logging;
using StressStrength.Studies;

namespace StressStrength.Grains;

/// <summary>Everything that the grains log. Users' text never enters a message.</summary>
internal static partial class Log
{
    [LoggerMessage(LogLevel.Warning, "Study {StudyId}, part {Part}: will try again after: {Cause}")]
    public static partial void PartInterrupted(this ILogger logger, string studyId, int part, string cause);

    [LoggerMessage(LogLevel.Warning, "Study {StudyId} will go on from its last checkpoint after: {Cause}")]
    public static partial void StudyInterrupted(this ILogger logger, string studyId, string cause);

    [LoggerMessage(LogLevel.Warning, "Study {StudyId} waits until its progress can be stored. {Cause}")]
    public static partial void StudyWaiting(this ILogger logger, string studyId, string cause);

    [LoggerMessage(LogLevel.Error, "A fault in StressStrength itself, or in what it stored")]
    public static partial void OwnFault(this ILogger logger, Exception exception);

    [LoggerMessage(LogLevel.Information, "Study {StudyId} is driven from this silo, with {Done} done")]
    public static partial void StudyResumed(this ILogger logger, string studyId, long done);

    [LoggerMessage(LogLevel.Information, "Study {StudyId} is {State}")]
    public static partial void StudyEnded(this ILogger logger, string studyId, StudyState state);

    [LoggerMessage(LogLevel.Debug, "A chunk for {Worker} came back undone")]
    public static partial void ChunkReturned(this ILogger logger, Exception exception, string worker);

    [LoggerMessage(LogLevel.Information, "A computation threw")]
    public static partial void ComputationThrew(this ILogger logger, Exception exception);
}
