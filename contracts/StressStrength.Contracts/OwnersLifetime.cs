using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace StressStrength.Contracts;

/// <summary>Leaves Ctrl+C and SIGTERM to the program that a silo or a client is part of.</summary>
internal static class OwnersLifetime
{
    public static IServiceCollection AddOwnersLifetime(this IServiceCollection services) =>
        services.AddSingleton<IHostLifetime, Deaf>();

    private sealed class Deaf : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
