using System.Runtime.CompilerServices;
using Microsoft.Extensions.Hosting;
using StressStrength.Studies;

namespace StressStrength.Client;

/// <summary>
/// A connection to a cluster. Every call is safe to repeat, and is retried while the cluster is unreachable or
/// recovering. Cancelling a call stops the wait, not the study. One client can serve many threads.
/// </summary>
public sealed class StudyClient : IAsyncDisposable
{
    private const int PageSize = 1000;

    private static readonly TimeSpan WatchInterval = TimeSpan.FromSeconds(0.5);

    private readonly IStudyService service;

    internal StudyClient(IStudyService service) => this.service = service;

    /// <summary>
    /// Connects to <c>http(s)://…</c> or <c>orleans://HOST:PORT[,HOST:PORT…]</c>. Throws <see cref="IOException"/> if
    /// no silo answers, and <see cref="UnauthorizedAccessException"/> if the token is refused.
    /// </summary>
    public static async Task<StudyClient> ConnectAsync(
        string server,
        StudyClientOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        options ??= new StudyClientOptions();
        if (Uri.TryCreate(server, UriKind.Absolute, out Uri? web) && web.Scheme is "http" or "https")
        {
            return new StudyClient(
                await new HttpService(web, options).Verified(cancellationToken).ConfigureAwait(false)
            );
        }

        Task<IHost> Open(CancellationToken token) => ClusterConnection.Open(server, options, token);
        return new StudyClient(
            new OrleansService(
                new Link(await Open(cancellationToken).ConfigureAwait(false), Open, options.RetryTimeout)
            )
        );
    }

    /// <summary>Stores a study and starts it. Throws <see cref="StudyException"/> if it is not valid.</summary>
    /// <param name="study">The study, with its data inline.</param>
    /// <param name="idempotencyKey">Any ASCII text. Submitting again with the same key makes no second study.</param>
    /// <param name="cancellationToken">Stops the wait.</param>
    public Task<StudyStatus> SubmitAsync(
        Study study,
        string? idempotencyKey = null,
        CancellationToken cancellationToken = default
    ) => service.Submit(study, idempotencyKey ?? Guid.NewGuid().ToString(), cancellationToken);

    /// <summary>
    /// How far a study has come. Throws <see cref="StudyNotFoundException"/> if there is none with this id.
    /// </summary>
    public Task<StudyStatus> GetStatusAsync(string id, CancellationToken cancellationToken = default) =>
        service.Status(id, TimeSpan.Zero, cancellationToken);

    /// <summary>Each new status of a study, up to and including the one with which it ends.</summary>
    public async IAsyncEnumerable<StudyStatus> WatchAsync(
        string id,
        [EnumeratorCancellation] CancellationToken cancellationToken = default
    )
    {
        for (StudyStatus? last = null; last?.HasEnded != true;)
        {
            TimeSpan patience = last is null ? TimeSpan.Zero : WatchInterval;
            StudyStatus status = await service.Status(id, patience, cancellationToken).ConfigureAwait(false);
            if (status != last)
            {
                yield return last = status;
            }
        }
    }

    /// <summary>The result. Throws <see cref="StudyNotDoneException"/> unless the study is done.</summary>
    public Task<StudyResult> GetResultAsync(string id, CancellationToken cancellationToken = default) =>
        service.Result(id, allowPartial: false, cancellationToken);

    /// <summary>
    /// The result of the work stored so far, whatever the study's state. Throws <see cref="StudyNotDoneException"/> for
    /// an unfinished analysis whose methods take more than a moment.
    /// </summary>
    public Task<StudyResult> GetPartialResultAsync(string id, CancellationToken cancellationToken = default) =>
        service.Result(id, allowPartial: true, cancellationToken);

    /// <summary>Stops a study and keeps its work. One that has already ended stays as it is.</summary>
    public Task<StudyStatus> CancelAsync(string id, CancellationToken cancellationToken = default) =>
        service.Cancel(id, cancellationToken);

    /// <summary>Raises each scenario's replications to this total. A cancelled or failed simulation resumes.</summary>
    public Task<StudyStatus> ExtendAsync(string id, long replications, CancellationToken cancellationToken = default) =>
        service.Extend(id, replications, cancellationToken);

    /// <summary>Every study that this user can see, newest first.</summary>
    public Task<IReadOnlyList<StudyStatus>> ListAsync(CancellationToken cancellationToken = default) =>
        FindAsync(new StudyFilter(), cancellationToken);

    /// <summary>Those of them that pass a filter.</summary>
    public async Task<IReadOnlyList<StudyStatus>> FindAsync(
        StudyFilter filter,
        CancellationToken cancellationToken = default
    )
    {
        var studies = new List<StudyStatus>();
        for (int offset = 0, total = 1; offset < total; offset += PageSize)
        {
            (var page, total) = await service.List(filter, offset, PageSize, cancellationToken).ConfigureAwait(false);
            studies.AddRange(page);
        }

        // A study submitted between two pages pushes another onto both.
        return [.. studies.DistinctBy(study => study.Id)];
    }

    /// <summary>
    /// Stops a study and removes it for good. Throws <see cref="StudyNotFoundException"/> if there is none.
    /// </summary>
    public async Task DeleteAsync(string id, CancellationToken cancellationToken = default)
    {
        await GetStatusAsync(id, cancellationToken).ConfigureAwait(false);
        await service.Delete(id, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Disconnects. Studies go on.</summary>
    public ValueTask DisposeAsync() => service.DisposeAsync();
}
