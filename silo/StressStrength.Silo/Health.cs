using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Diagnostics.HealthChecks;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using StressStrength.Grains.Storage;

namespace StressStrength.Silo;

/// <summary>
/// <c>/healthz</c> says that the process answers. <c>/readyz</c> says that it is in the cluster and can write to the
/// database. They differ so that a database outage does not get every silo restarted.
/// </summary>
internal static class Health
{
    public static IServiceCollection AddHealth(this IServiceCollection services)
    {
        services.AddHealthChecks().AddCheck<Readiness>("ready");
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

    private sealed class Readiness(ISiloStatusOracle silo, StoreHealth store) : IHealthCheck
    {
        public Task<HealthCheckResult> CheckHealthAsync(
            HealthCheckContext context,
            CancellationToken cancellationToken = default
        ) =>
            Task.FromResult(
                silo.CurrentStatus == SiloStatus.Active && store.Fault is null
                    ? HealthCheckResult.Healthy()
                    : HealthCheckResult.Unhealthy($"{store.Fault ?? $"The silo is {silo.CurrentStatus}"}.")
            );
    }
}
