using System.Net;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;
using StressStrength.Contracts;
using StressStrength.Grains;
using StressStrength.Grains.Workers;
using StressStrength.Silo.Storage;

namespace StressStrength.Silo;

/// <summary>
/// A cluster of one, inside this process. It takes no clients and no fixed port, so several can run at once.
/// </summary>
internal sealed class EmbeddedSilo : IAsyncDisposable
{
    private readonly IHost host;
    private readonly string database;

    private EmbeddedSilo(IHost host, string database) => (this.host, this.database) = (host, database);

    public IGrainFactory Grains => host.Services.GetRequiredService<IGrainFactory>();

    public static async Task<EmbeddedSilo> Start(
        StateFolder state,
        Action<ComputeOptions> compute,
        Action<ILoggingBuilder> logging,
        CancellationToken cancellation
    )
    {
        string database = SqliteStorage.Prepare(state.Database);
        SqliteStorage.SkipFlushes(database);
        var builder = Host.CreateEmptyApplicationBuilder(
            new HostApplicationBuilderSettings { ContentRootPath = AppContext.BaseDirectory }
        );
        logging(builder.Logging);
        builder.Services.AddStudyGrains(compute).AddOwnersLifetime();
        builder.UseOrleans(silo =>
            silo.UseLocalhostClustering(gatewayPort: 0)
                .Configure<EndpointOptions>(endpoints =>
                    endpoints.SiloListeningEndpoint = new IPEndPoint(IPAddress.Loopback, 0)
                )
                .Configure<SiloOptions>(options => options.SiloName = "embedded")
                .AddSqliteStorage(database)
        );

        IHost host = builder.Build();
        await host.StartAsync(cancellation);
        return new EmbeddedSilo(host, database);
    }

    public async ValueTask DisposeAsync()
    {
        // Everything worth keeping is in the checkpoints, and there is no one to hand over to.
        await host.StopAsync(new CancellationToken(canceled: true))
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        host.Dispose();
        SqliteStorage.Release(database);
    }
}
