using System.Net;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;
using StressStrength.Contracts;
using StressStrength.Grains;
using StressStrength.Grains.Storage;
using StressStrength.Grains.Workers;
using StressStrength.Silo.Storage;

namespace StressStrength.Silo;

/// <summary>
/// A cluster of one, inside this process. It takes no clients and no fixed port, so several can run at once.
/// </summary>
internal sealed class EmbeddedSilo : IAsyncDisposable
{
    private readonly IHost host;
    private readonly Database database;

    private EmbeddedSilo(IHost host, Database database) => (this.host, this.database) = (host, database);

    public IGrainFactory Grains => host.Services.GetRequiredService<IGrainFactory>();

    public static async Task<EmbeddedSilo> Start(
        StateFolder state,
        Action<ComputeOptions> compute,
        Action<ILoggingBuilder> logging,
        CancellationToken cancellation
    )
    {
        // Setting the database up takes a tenth of a second, which the silo's own start hides.
        var database = new SqliteDatabase(state.Database, flushes: false);
        Task migration = new Schema(database).Migrate();
        var builder = Host.CreateEmptyApplicationBuilder(
            new HostApplicationBuilderSettings { ContentRootPath = AppContext.BaseDirectory }
        );
        logging(builder.Logging);
        builder.Services.AddStudyGrains(database, compute).AddOwnersLifetime();
        builder.UseOrleans(silo =>
            silo.UseLocalhostClustering(gatewayPort: 0)
                .Configure<EndpointOptions>(endpoints =>
                    endpoints.SiloListeningEndpoint = new IPEndPoint(IPAddress.Loopback, 0)
                )
                .Configure<SiloOptions>(options => options.SiloName = "embedded")
        );

        IHost host = builder.Build();
        await Task.WhenAll(migration, host.StartAsync(cancellation));
        return new EmbeddedSilo(host, database);
    }

    public async ValueTask DisposeAsync()
    {
        // Everything worth keeping is in the checkpoints, and there is no one to hand over to.
        await host.StopAsync(new CancellationToken(canceled: true))
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        host.Dispose();
        await database.DisposeAsync();
    }
}
