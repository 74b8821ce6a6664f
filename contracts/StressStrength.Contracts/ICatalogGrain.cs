using StressStrength.Studies;

namespace StressStrength.Contracts;

/// <summary>The list of a cluster's studies.</summary>
[Alias("catalog")]
internal interface ICatalogGrain : IGrainWithStringKey
{
    /// <summary>
    /// Some of one owner's studies, or of everyone's, newest first. Clients of version 0.1 call this.
    /// </summary>
    [Alias("list")]
    Task<StudyList> List(string? owner, int offset, int limit);

    /// <summary>Some of the studies that pass a filter, newest first.</summary>
    [Alias("find")]
    Task<StudyList> Find(StudyFilter filter, int offset, int limit);
}

/// <summary>One page of studies, and how many there are on all pages.</summary>
internal sealed record StudyList(IReadOnlyList<StudyStatus> Studies, int Total);
