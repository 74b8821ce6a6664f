using System.Threading.RateLimiting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.WebUtilities;

namespace StressStrength.Silo.Api;

/// <summary>
/// Large requests and reports take their turns, since each needs many times its size in memory. They wait in temporary
/// files, so a slow connection keeps no one else waiting.
/// </summary>
internal sealed class Intake : IDisposable
{
    private const int LargeBytes = 1 << 20;

    /// <summary>A user has one place in the common line at a time.</summary>
    private readonly PartitionedRateLimiter<string> turns = PartitionedRateLimiter.CreateChained(
        OneAtATime(user => user),
        OneAtATime(_ => "")
    );

    public ValueTask<RateLimitLease> Turn(HttpContext context) =>
        turns.AcquireAsync(context.User.Identity?.Name ?? "", 1, context.RequestAborted);

    public async Task Admit(HttpContext context, RequestDelegate next)
    {
        HttpRequest request = context.Request;
        if (!HttpMethods.IsPost(request.Method) || request.ContentLength <= LargeBytes)
        {
            await next(context);
            return;
        }

        if (context.User.Identity?.IsAuthenticated != true)
        {
            // A stranger has nothing to send but a token.
            context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = LargeBytes;
        }

        request.EnableBuffering(LargeBytes);
        await request.Body.DrainAsync(context.RequestAborted);
        request.Body.Position = 0;
        using RateLimitLease? turn = request.Body.Length > LargeBytes ? await Turn(context) : null;
        context.Response.OnStarting(() =>
        {
            turn?.Dispose();
            return Task.CompletedTask;
        });
        await next(context);
    }

    public void Dispose() => turns.Dispose();

    private static PartitionedRateLimiter<string> OneAtATime(Func<string, string> line) =>
        PartitionedRateLimiter.Create(
            (string user) =>
                RateLimitPartition.GetConcurrencyLimiter(
                    line(user),
                    _ => new() { PermitLimit = 1, QueueLimit = int.MaxValue }
                )
        );
}
