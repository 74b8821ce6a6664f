using StressStrength.Studies;

namespace StressStrength.Contracts;

/// <summary>The list of a cluster's studies.</summary>
[Alias("catalog")]
internal interface ICatalogGrain : IGrainWithStringKey
{
    /// <summary>Some of one owner's studies, or of everyone's, newest first.</summary>
    [Alias("list")]
    Task<StudyList> List(string? owner, int offset, int limit);

    /// <summary>
    /// Called before a study starts any work, so that it is woken after a crash until it has settled.
    /// </summary>
    [Alias("open")]
    Task Open(string id, string owner, int? mostOpen);

    /// <summary>Records how a study ended, or with no status, that it is gone.</summary>
    [Alias("settle")]
    Task Settle(string id, StudyStatus? end);

    /// <summary>Sets the reminder that wakes open studies. Each server does so when it starts.</summary>
    [Alias("keep-watch")]
    Task KeepWatch();
}

/// <summary>One page of studies, and how many there are on all pages.</summary>
internal sealed record StudyList(IReadOnlyList<StudyStatus> Studies, int Total);
