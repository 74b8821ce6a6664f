using StressStrength.Studies;

namespace StressStrength.Contracts;

/// <summary>One study, keyed by <see cref="StudyGrains.Study"/>. Every call may safely be repeated.</summary>
[Alias("study")]
internal interface IStudyGrain : IGrainWithStringKey
{
    /// <summary>
    /// Validates and stores the study, then starts it. Throws <see cref="StudyException"/> if it is bad.
    /// </summary>
    [Alias("submit")]
    [ResponseTimeout("00:10:00")]
    Task<StudyStatus> Submit(Study study, Submitter submitter);

    /// <summary>The same, in a form that any study within the limits fits.</summary>
    [Alias("submit-packed")]
    [ResponseTimeout("00:10:00")]
    Task<StudyStatus> SubmitPacked(PackedStudy study, Submitter submitter);

    /// <summary>The status, once the study has ended or <paramref name="patience"/> has run out.</summary>
    [Alias("status")]
    Task<StudyStatus> Status(TimeSpan patience);

    /// <summary>The result, with the given range of its scenarios only.</summary>
    [Alias("result")]
    [ResponseTimeout("00:10:00")]
    Task<StudyResult> ResultPage(int first, int count, bool allowPartial);

    /// <summary>The same, in a form that any study within the limits fits.</summary>
    [Alias("result-packed")]
    [ResponseTimeout("00:10:00")]
    Task<PackedResult> PackedResultPage(int first, int count, bool allowPartial);

    [Alias("cancel")]
    [ResponseTimeout("00:01:00")]
    Task<StudyStatus> Cancel();

    /// <summary>
    /// Raises each scenario's replications to this total, and resumes the study if it had been stopped.
    /// </summary>
    [Alias("extend")]
    [ResponseTimeout("00:01:00")]
    Task<StudyStatus> Extend(long replications, int? mostOpen);

    /// <summary>Stops the study and removes all that is stored of it. There being no such study is no error.</summary>
    [Alias("delete")]
    [ResponseTimeout("00:10:00")]
    Task Delete();

    /// <summary>
    /// Starts or stops the study's driver, as its stored row requires. A caller that has read the row's stamp spares a
    /// running driver from reading it again.
    /// </summary>
    [Alias("wake")]
    Task Wake(long? storedStamp);
}

/// <summary>Who is submitting a study.</summary>
/// <param name="Owner">The user's name.</param>
/// <param name="MostOpen">How many unfinished studies they may have, if there is a limit.</param>
/// <param name="Trace">The W3C trace context of their request, if it is traced.</param>
internal sealed record Submitter(string Owner, int? MostOpen = null, string? Trace = null)
{
    /// <summary>The name of whoever reaches a cluster's own ports.</summary>
    public const string Admin = "admin";
}

/// <summary>The silo's own code has failed, so trying again will not help.</summary>
internal sealed class ServerFaultException(string message) : InvalidOperationException(message)
{
    /// <summary>The cause may name hosts or tables, so only its kind is told.</summary>
    public static string Describe(Exception cause) =>
        $"The server met a fault of its own ({cause.GetType().Name}), and trying again will not help. Its log has the cause.";
}

/// <summary>A user already has as many unfinished studies as are allowed.</summary>
internal sealed class TooManyStudiesException(int most)
    : Exception($"You have reached the limit of {most} unfinished studies. Wait for one to end, or cancel one.");
