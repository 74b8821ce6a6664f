using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Diagnostics.HealthChecks;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using StressStrength.Silo.Storage;

namespace StressStrength.Silo;

/// <summary>
/// <c>/healthz</c> says that the process answers. <c>/readyz</c> says that it is in the cluster and can reach the
/// database. They differ so that a database outage does not get every silo restarted.
/// </summary>
internal static class Health
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    public static IServiceCollection AddHealth(this IServiceCollection services)
    {
        services
            .AddHealthChecks()
            .Add(
                new HealthCheckRegistration(
                    "ready",
                    provider => new Readiness(
                        provider.GetRequiredService<ISiloStatusOracle>(),
                        provider.GetRequiredService<Database>()
                    ),
                    null,
                    null,
                    Patience
                )
            );
        return services;
    }

    public static void MapHealth(this IEndpointRouteBuilder routes)
    {
        routes
            .MapHealthChecks("/healthz", new HealthCheckOptions { Predicate = _ => false })
            .AllowAnonymous()
            .DisableRateLimiting();
        routes.MapHealthChecks("/readyz").AllowAnonymous().DisableRateLimiting();
    }

    private sealed class Readiness(ISiloStatusOracle silo, Database database) : IHealthCheck
    {
        public async Task<HealthCheckResult> CheckHealthAsync(
            HealthCheckContext context,
            CancellationToken cancellationToken = default
        ) =>
            silo.CurrentStatus == SiloStatus.Active
            && await database.Query("SELECT 1", _ => true).WaitAsync(cancellationToken) is [true]
                ? HealthCheckResult.Healthy()
                : HealthCheckResult.Unhealthy($"The silo is {silo.CurrentStatus}.");
    }
}
