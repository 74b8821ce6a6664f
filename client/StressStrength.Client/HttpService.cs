using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Net.Http.Json;
using System.Security.Authentication;
using System.Text.Json;
using StressStrength.Contracts;
using StressStrength.Studies;

namespace StressStrength.Client;

/// <summary>Calls a silo's HTTP API as the token's user.</summary>
internal sealed class HttpService(Uri server, StudyClientOptions options) : IStudyService
{
    private static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(1);

    /// <summary>
    /// A larger body is announced first. A server that refused it halfway would look like a broken network.
    /// </summary>
    private const int LargeBody = 1 << 16;

    /// <summary>For the calls that can rightly take minutes, and for the others.</summary>
    private static readonly TimeSpan LongCall = TimeSpan.FromMinutes(10),
        ShortCall = TimeSpan.FromSeconds(15);

    private readonly HttpClient http = new(
        new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            ConnectTimeout = options.ConnectTimeout,
            Expect100ContinueTimeout = ShortCall,
            SslOptions = HttpTls.Of(options),
        }
    )
    {
        BaseAddress = new Uri($"{server.AbsoluteUri.TrimEnd('/')}/api/"),
        Timeout = Timeout.InfiniteTimeSpan,
    };

    private TimeSpan retryTimeout = options.ConnectTimeout;

    /// <summary>
    /// Tries the address and the token briefly, so that a mistake in either is not retried for minutes.
    /// </summary>
    public async Task<HttpService> Verified(CancellationToken cancellation)
    {
        if (options.Token?.Trim().Any(letter => letter is < '!' or > '~') == true)
        {
            throw new UnauthorizedAccessException("The token holds a character that no token has. Copy it again.");
        }

        await List(new StudyFilter(), 0, 1, cancellation).ConfigureAwait(false);
        retryTimeout = options.RetryTimeout;
        return this;
    }

    public Task<StudyStatus> Submit(Study study, string idempotencyKey, CancellationToken cancellation) =>
        Send<StudyStatus>(
            new(HttpMethod.Post, "studies", LongCall) { Body = study, Key = idempotencyKey },
            cancellation
        );

    public Task<StudyStatus> Status(string id, TimeSpan patience, CancellationToken cancellation) =>
        Send<StudyStatus>(
            On(id, HttpMethod.Get, $"?wait={patience.TotalSeconds.ToString(CultureInfo.InvariantCulture)}", ShortCall),
            cancellation
        );

    public Task<StudyResult> Result(string id, bool allowPartial, CancellationToken cancellation) =>
        Send<StudyResult>(On(id, HttpMethod.Get, $"/result?partial={allowPartial}", LongCall), cancellation);

    public Task<StudyStatus> Cancel(string id, CancellationToken cancellation) =>
        Send<StudyStatus>(On(id, HttpMethod.Post, "/cancel", ShortCall), cancellation);

    public Task<StudyStatus> Extend(string id, long replications, CancellationToken cancellation) =>
        Send<StudyStatus>(
            On(id, HttpMethod.Post, "/extend", ShortCall) with
            {
                Body = new { replications },
            },
            cancellation
        );

    public Task<StudyList> List(StudyFilter filter, int offset, int limit, CancellationToken cancellation)
    {
        static string And(string key, string? value) => value is null ? "" : $"&{key}={Uri.EscapeDataString(value)}";
        string query =
            And("state", filter.State?.ToString()) + And("owner", filter.Owner) + And("search", filter.Search);
        return Send<StudyList>(
            new(HttpMethod.Get, $"studies?offset={offset}&limit={limit}{query}", ShortCall),
            cancellation
        );
    }

    public Task Delete(string id, CancellationToken cancellation) =>
        Send<object>(On(id, HttpMethod.Delete, "", LongCall), cancellation);

    public ValueTask DisposeAsync()
    {
        http.Dispose();
        return ValueTask.CompletedTask;
    }

    private static Call On(string id, HttpMethod method, string rest, TimeSpan patience) =>
        new(method, $"studies/{StudyGrains.Checked(id)}{rest}", patience) { Id = id };

    private async Task<T> Send<T>(Call call, CancellationToken cancellation)
    {
        for (
            long started = Stopwatch.GetTimestamp();
            ;
            await Task.Delay(RetryDelay, cancellation).ConfigureAwait(false)
        )
        {
            try
            {
                return await SendOnce<T>(call, cancellation).ConfigureAwait(false);
            }
            catch (HttpRequestException fault) when (fault.InnerException is AuthenticationException)
            {
                throw new IOException(
                    $"The certificate of {server} is not trusted. It must name that host, be in date, and come from an "
                        + $"authority of the system's or in --tls-ca. {fault.GetBaseException().Message}",
                    fault
                );
            }
            catch (Exception fault)
                when (fault is HttpRequestException or IOException or OperationCanceledException
                    && !cancellation.IsCancellationRequested
                )
            {
                if (retryTimeout != Timeout.InfiniteTimeSpan && Stopwatch.GetElapsedTime(started) > retryTimeout)
                {
                    throw new IOException($"No silo answers at {server}: {fault.GetBaseException().Message}", fault);
                }
            }
        }
    }

    private async Task<T> SendOnce<T>(Call call, CancellationToken cancellation)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(call.Patience);
        using var request = new HttpRequestMessage(call.Method, call.Path);
        request.Headers.Authorization = options.Token is null ? null : new("Bearer", options.Token.Trim());
        if (call.Body is not null)
        {
            byte[] body = JsonSerializer.SerializeToUtf8Bytes(call.Body, StudyJson.Options);
            request.Content = new ByteArrayContent(body) { Headers = { ContentType = new("application/json") } };
            request.Headers.ExpectContinue = body.Length > LargeBody;
        }

        if (call.Key is not null)
        {
            request.Headers.Add("Idempotency-Key", call.Key);
        }

        using var response = await http.SendAsync(request, deadline.Token).ConfigureAwait(false);
        string? type = response.Content.Headers.ContentType?.MediaType;
        if (response.IsSuccessStatusCode && type == "application/json")
        {
            return (
                await response.Content.ReadFromJsonAsync<T>(StudyJson.Options, deadline.Token).ConfigureAwait(false)
            )!;
        }

        Exception? refusal =
            type == "application/problem+json" ? await Refusal(call, response, deadline.Token).ConfigureAwait(false)
            : response.StatusCode == HttpStatusCode.NoContent ? null
            : Stranger(response);
        return call.Method == HttpMethod.Delete && refusal is null or StudyNotFoundException
            ? default!
            : throw refusal ?? Stranger(response);
    }

    /// <summary>
    /// An answer that is no silo's says nothing of any study. A proxy with no backend may even say 404.
    /// </summary>
    private static Exception Stranger(HttpResponseMessage response) =>
        (int)response.StatusCode switch
        {
            413 => StudyException.OfRequest("The study has more MB than a proxy in front of the server allows."),
            401 or 403 => new UnauthorizedAccessException("A proxy in front of the server refuses this request."),
            var status => new HttpRequestException($"something else answers there, with {status}."),
        };

    private static async Task<Exception> Refusal(
        Call call,
        HttpResponseMessage response,
        CancellationToken cancellation
    )
    {
        Problem? problem = await response
            .Content.ReadFromJsonAsync<Problem>(JsonSerializerOptions.Web, cancellation)
            .ConfigureAwait(false);
        string detail = Wording.Printable(problem?.Detail ?? $"The server answered {(int)response.StatusCode}.");
        return (int)response.StatusCode switch
        {
            400 when problem?.Cause is { } cause => new StudyException(problem.Path ?? "", cause),
            400 or 413 => StudyException.OfRequest(detail),
            401 => new UnauthorizedAccessException(detail),
            404 when call.Id is not null => new StudyNotFoundException(call.Id),
            409 => new StudyNotDoneException(detail.Split(" Ask with")[0]),
            429 when response.Headers.RetryAfter is null => new InvalidOperationException(detail),
            500 => new ServerFaultException(detail),
            _ => new HttpRequestException(detail),
        };
    }

    private sealed record Call(HttpMethod Method, string Path, TimeSpan Patience)
    {
        public string? Id { get; init; }

        public object? Body { get; init; }

        public string? Key { get; init; }
    }

    private sealed record Problem(string? Detail, string? Path, string? Cause);
}
