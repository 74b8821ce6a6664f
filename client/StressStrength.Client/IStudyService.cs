using StressStrength.Contracts;
using StressStrength.Studies;

namespace StressStrength.Client;

/// <summary>
/// One way to reach a cluster. Each retries its own passing faults, and throws the same exceptions for lasting ones.
/// </summary>
internal interface IStudyService : IAsyncDisposable
{
    Task<StudyStatus> Submit(Study study, string idempotencyKey, CancellationToken cancellation);

    Task<StudyStatus> Status(string id, TimeSpan patience, CancellationToken cancellation);

    Task<StudyResult> Result(string id, bool allowPartial, CancellationToken cancellation);

    Task<StudyStatus> Cancel(string id, CancellationToken cancellation);

    Task<StudyStatus> Extend(string id, long replications, CancellationToken cancellation);

    Task<StudyList> List(StudyFilter filter, int offset, int limit, CancellationToken cancellation);

    /// <summary>There being no such study is no error, since a retry rightly finds none.</summary>
    Task Delete(string id, CancellationToken cancellation);
}
