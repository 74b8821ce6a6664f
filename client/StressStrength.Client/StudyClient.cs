using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using Microsoft.Extensions.Hosting;
using StressStrength.Contracts;
using StressStrength.Studies;

namespace StressStrength.Client;

/// <summary>
/// A connection to a cluster. Every call is safe to repeat, and is retried while the cluster is unreachable or
/// recovering. Cancelling a call stops the wait, not the study. One client can serve many threads.
/// </summary>
public sealed class StudyClient : IAsyncDisposable
{
    /// <summary>The cluster's own ports have no users: whoever reaches them has every right.</summary>
    private const string Owner = "admin";

    private static readonly TimeSpan WatchInterval = TimeSpan.FromSeconds(0.5);

    private readonly Link link;

    internal StudyClient(Link link) => this.link = link;

    /// <summary>
    /// Connects to <c>orleans://HOST:PORT[,HOST:PORT…]</c>. Throws <see cref="IOException"/> if no silo answers.
    /// </summary>
    public static async Task<StudyClient> ConnectAsync(
        string server,
        StudyClientOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        options ??= new StudyClientOptions();
        Task<IHost> Open(CancellationToken token) => ClusterConnection.Open(server, options, token);
        return new StudyClient(
            new Link(await Open(cancellationToken).ConfigureAwait(false), Open, options.RetryTimeout)
        );
    }

    /// <summary>Stores a study and starts it. Throws <see cref="StudyException"/> if it is not valid.</summary>
    /// <param name="study">The study, with its data inline.</param>
    /// <param name="id">Up to 64 letters, digits, - and _. Submitting again under one id makes no second study.</param>
    /// <param name="cancellationToken">Stops the wait.</param>
    public Task<StudyStatus> SubmitAsync(Study study, string? id = null, CancellationToken cancellationToken = default)
    {
        id ??= RandomNumberGenerator.GetHexString(16, lowercase: true);
        return StudyGrains.IsId(id)
            ? link.Call(id, grain => grain.Submit(study, Owner), cancellationToken)
            : throw new ArgumentException(
                "An id is 1 to 64 ASCII letters, digits, hyphens and underscores.",
                nameof(id)
            );
    }

    /// <summary>
    /// How far a study has come. Throws <see cref="StudyNotFoundException"/> if there is none with this id.
    /// </summary>
    public Task<StudyStatus> GetStatusAsync(string id, CancellationToken cancellationToken = default) =>
        link.Call(id, grain => grain.Status(TimeSpan.Zero), cancellationToken);

    /// <summary>Each new status of a study, up to and including the one with which it ends.</summary>
    public async IAsyncEnumerable<StudyStatus> WatchAsync(
        string id,
        [EnumeratorCancellation] CancellationToken cancellationToken = default
    )
    {
        for (StudyStatus? last = null; last?.HasEnded != true;)
        {
            TimeSpan patience = last is null ? TimeSpan.Zero : WatchInterval;
            StudyStatus status = await link.Call(id, grain => grain.Status(patience), cancellationToken)
                .ConfigureAwait(false);
            if (status != last)
            {
                yield return last = status;
            }
        }
    }

    /// <summary>The result. Throws <see cref="StudyNotDoneException"/> unless the study is done.</summary>
    public Task<StudyResult> GetResultAsync(string id, CancellationToken cancellationToken = default) =>
        link.Call(id, grain => grain.Result(allowPartial: false, cancellationToken), cancellationToken);

    /// <summary>The result of the work stored so far, whatever the study's state.</summary>
    public Task<StudyResult> GetPartialResultAsync(string id, CancellationToken cancellationToken = default) =>
        link.Call(id, grain => grain.Result(allowPartial: true, cancellationToken), cancellationToken);

    /// <summary>Stops a study and keeps its work. One that has already ended stays as it is.</summary>
    public Task<StudyStatus> CancelAsync(string id, CancellationToken cancellationToken = default) =>
        link.Call(id, grain => grain.Cancel(), cancellationToken);

    /// <summary>Raises each scenario's replications to this total. A cancelled or failed simulation resumes.</summary>
    public Task<StudyStatus> ExtendAsync(string id, long replications, CancellationToken cancellationToken = default) =>
        link.Call(id, grain => grain.Extend(replications), cancellationToken);

    /// <summary>Every study, newest first.</summary>
    public async Task<IReadOnlyList<StudyStatus>> ListAsync(CancellationToken cancellationToken = default) =>
        (await link.Call(grains => grains.Catalog().List(), cancellationToken).ConfigureAwait(false)).Studies;

    /// <summary>
    /// Stops a study and removes it for good. Throws <see cref="StudyNotFoundException"/> if there is none.
    /// </summary>
    public async Task DeleteAsync(string id, CancellationToken cancellationToken = default)
    {
        // Asked apart, because a retried delete rightly finds nothing.
        await GetStatusAsync(id, cancellationToken).ConfigureAwait(false);
        await link.Call(id, Delete, cancellationToken).ConfigureAwait(false);

        static async Task<bool> Delete(IStudyGrain study)
        {
            await study.Delete().ConfigureAwait(false);
            return true;
        }
    }

    /// <summary>Disconnects. Studies go on.</summary>
    public ValueTask DisposeAsync() => link.DisposeAsync();
}
