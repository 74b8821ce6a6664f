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

    private readonly ConcurrencyLimiter turns = new(new() { PermitLimit = 1, QueueLimit = int.MaxValue });

    public ValueTask<RateLimitLease> Turn(CancellationToken cancellation) => turns.AcquireAsync(1, cancellation);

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
        using RateLimitLease? turn = request.Body.Length > LargeBytes ? await Turn(context.RequestAborted) : null;
        await next(context);
    }

    public void Dispose() => turns.Dispose();
}
