using StressStrength.Contracts;
using StressStrength.Studies;

namespace StressStrength.Client;

/// <summary>
/// Calls the grains directly. The cluster's own ports have no users: whoever reaches them has every right.
/// </summary>
internal sealed class OrleansService(Link link) : IStudyService
{
    private static readonly Submitter Admin = new(Submitter.Admin);

    public Task<StudyStatus> Submit(Study study, string idempotencyKey, CancellationToken cancellation) =>
        link.Call(
            StudyGrains.NewId(Admin.Owner, idempotencyKey),
            grain => grain.SubmitPacked(new(study), Admin),
            cancellation
        );

    public Task<StudyStatus> Status(string id, TimeSpan patience, CancellationToken cancellation) =>
        link.Call(id, grain => grain.Status(patience), cancellation);

    public Task<StudyResult> Result(string id, bool allowPartial, CancellationToken cancellation) =>
        link.Call(id, grain => grain.Result(allowPartial, cancellation), cancellation);

    public Task<StudyStatus> Cancel(string id, CancellationToken cancellation) =>
        link.Call(id, grain => grain.Cancel(), cancellation);

    public Task<StudyStatus> Extend(string id, long replications, CancellationToken cancellation) =>
        link.Call(id, grain => grain.Extend(replications, mostOpen: null), cancellation);

    public Task<StudyList> List(StudyFilter filter, int offset, int limit, CancellationToken cancellation) =>
        link.Call(grains => grains.Catalog().Find(filter, offset, limit), cancellation);

    public Task Delete(string id, CancellationToken cancellation) =>
        link.Call(
            id,
            async grain =>
            {
                await grain.Delete().ConfigureAwait(false);
                return true;
            },
            cancellation
        );

    public ValueTask DisposeAsync() => link.DisposeAsync();
}
