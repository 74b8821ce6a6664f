using System.Threading.RateLimiting;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.HttpOverrides;
using Microsoft.AspNetCore.RateLimiting;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Dashboard;
using StressStrength.Grains.Storage;
using StressStrength.Silo.Access;
using StressStrength.Silo.Api;
using StressStrength.Silo.Dashboard;
using StressStrength.Studies;

namespace StressStrength.Silo;

/// <summary>Everything that a silo serves over HTTP, and the order in which a request meets it.</summary>
internal static class WebService
{
    /// <summary>A user may send this many seconds' worth of requests at once.</summary>
    private const int BurstSeconds = 2;

    public static void AddWebService(this WebApplicationBuilder builder, ServerOptions options, Database database)
    {
        int bodyBytes = options.Quotas.BodyMegabytes << 20;
        builder
            .WebHost.UseKestrelCore()
            .UseKestrelHttpsConfiguration()
            .UseUrls(options.Listen)
            .ConfigureKestrel(kestrel =>
            {
                kestrel.Limits.MaxRequestBodySize = bodyBytes;
                kestrel.ConfigureHttpsDefaults(https =>
                    (https.ServerCertificate, https.ServerCertificateChain) = (
                        options.Tls?.Certificate,
                        options.Tls?.Intermediates
                    )
                );
            });
        builder
            .Services.AddRouting()
            .AddSingleton<Intake>()
            .AddSingleton<Overviews>()
            .AddSingleton(options.Quotas)
            .AddSignIn(database)
            .AddApiDescription()
            .AddRateLimiter(limiter => LimitRate(limiter, options.Quotas.RequestsPerSecond))
            .Configure<ForwardedHeadersOptions>(forwarded =>
            {
                forwarded.ForwardedHeaders = ForwardedHeaders.XForwardedProto | ForwardedHeaders.XForwardedFor;
                options.Proxies.ToList().ForEach(forwarded.KnownIPNetworks.Add);
            })
            .Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true)
            .Configure<FormOptions>(forms => forms.ValueLengthLimit = bodyBytes)
            .ConfigureHttpJsonOptions(json => StudyJson.Configure(json.SerializerOptions));
    }

    public static void MapWebService(this WebApplication app)
    {
        app.UseForwardedHeaders();
        app.Use(Refusals.Catch);
        app.UseStatusCodePages(bare =>
        {
            int status = bare.HttpContext.Response.StatusCode;
            return Refusals.Send(
                bare.HttpContext,
                status,
                status == StatusCodes.Status403Forbidden ? "This is for admins." : null
            );
        });
        app.UseRouting();
        app.UseAuthentication();
        app.UseRateLimiter();
        app.UseAuthorization();
        app.Use(app.Services.GetRequiredService<Intake>().Admit);
        app.UseAntiforgery();

        app.MapHealth();
        app.MapApi();
        app.MapDashboard();
        app.MapOpenApi().AllowAnonymous();
        app.MapPrometheusScrapingEndpoint();
        app.MapOrleansDashboard("/cluster")
            .RequireAuthorization(policy => policy.RequireRole(User.AdminRole))
            .ExcludeFromDescription();
    }

    private static void LimitRate(RateLimiterOptions limiter, int perSecond)
    {
        var bucket = new TokenBucketRateLimiterOptions
        {
            TokenLimit = BurstSeconds * perSecond,
            TokensPerPeriod = perSecond,
            ReplenishmentPeriod = TimeSpan.FromSeconds(1),
            AutoReplenishment = false,
        };
        limiter.GlobalLimiter = PartitionedRateLimiter.Create(
            (HttpContext context) =>
                RateLimitPartition.GetTokenBucketLimiter(
                    context.User.Identity?.Name is { } name
                        ? $"user {name}"
                        : $"address {context.Connection.RemoteIpAddress}",
                    _ => bucket
                )
        );
        limiter.OnRejected = async (rejected, _) =>
        {
            rejected.HttpContext.Response.Headers.RetryAfter = "1";
            await Refusals.Send(
                rejected.HttpContext,
                429,
                $"You are past this server's limit of {perSecond} requests a second."
            );
        };
    }
}
