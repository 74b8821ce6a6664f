using StressStrength.Studies;

namespace StressStrength.Contracts;

/// <summary>The list of a cluster's studies.</summary>
[Alias("catalog")]
internal interface ICatalogGrain : IGrainWithStringKey
{
    /// <summary>Every study, newest first.</summary>
    [Alias("list")]
    Task<StudyList> List();

    /// <summary>
    /// Called before a study starts any work, so that it is woken after a crash until it has settled.
    /// </summary>
    [Alias("open")]
    Task Open(string id);

    /// <summary>Records how a study ended, or with no status, that it is gone.</summary>
    [Alias("settle")]
    Task Settle(string id, StudyStatus? end);

    /// <summary>Sets the reminder that wakes open studies. Each server does so when it starts.</summary>
    [Alias("keep-watch")]
    Task KeepWatch();
}

internal sealed record StudyList(IReadOnlyList<StudyStatus> Studies);
