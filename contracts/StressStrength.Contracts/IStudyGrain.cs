using StressStrength.Studies;

namespace StressStrength.Contracts;

/// <summary>One study, keyed by <see cref="StudyGrains.Study"/>. Every call may safely be repeated.</summary>
[Alias("study")]
internal interface IStudyGrain : IGrainWithStringKey
{
    /// <summary>Validates and stores the study, then starts it. Throws <see cref="StudyException"/> if it is bad.</summary>
    [Alias("submit")]
    [ResponseTimeout("00:10:00")]
    Task<StudyStatus> Submit(Study study);

    /// <summary>The status, once the study has ended or <paramref name="patience"/> has run out.</summary>
    [Alias("status")]
    Task<StudyStatus> Status(TimeSpan patience);

    /// <summary>The result, with the given range of its scenarios only.</summary>
    [Alias("result")]
    [ResponseTimeout("00:10:00")]
    Task<StudyResult> ResultPage(int first, int count);
}
