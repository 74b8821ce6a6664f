using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;
using Orleans.Dashboard;
using StressStrength.Contracts;
using StressStrength.Grains;
using StressStrength.Grains.Studies;
using StressStrength.Silo.Access;
using StressStrength.Silo.Storage;

namespace StressStrength.Silo;

/// <summary>A silo that takes clients and outlasts them.</summary>
internal static partial class Server
{
    /// <summary>Under the 30 s after which Kubernetes kills, by default.</summary>
    private static readonly TimeSpan ShutdownTimeout = TimeSpan.FromSeconds(20);

    /// <summary>Serves until it is told to stop, and then leaves the cluster in good order.</summary>
    public static async Task Run(ServerOptions options, Action<ILoggingBuilder> logging, CancellationToken stop)
    {
        RequireFreePorts(options);
        using StateFolder? state = options.Store.Postgres is null ? StateFolder.Open(options.Store.Folder) : null;
        Database opened = await options.Store.Open(stop);
        string database = opened.ConnectionString;

        var builder = WebApplication.CreateEmptyBuilder(
            new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory }
        );
        logging(builder.Logging);
        builder.AddTelemetry(options);
        builder.AddWebService(options, opened);
        builder
            .Services.AddOwnersLifetime()
            .Configure<HostOptions>(host => host.ShutdownTimeout = ShutdownTimeout)
            .AddStudyGrains(compute => compute.Threads = options.Threads)
            .AddHealth();
        builder.UseOrleans(silo =>
        {
            Configure(silo, options);
            silo.AddDashboard(dashboard => dashboard.HideTrace = true);
            _ = state is null
                ? silo.UsePostgres(database)
                : silo.AddSqliteStorage(database)
                    .UseInMemoryReminderService()
                    .UseDevelopmentClustering(new IPEndPoint(options.Address, options.SiloPort));
        });

        await using WebApplication app = builder.Build();
        app.MapWebService();
        await app.StartAsync(stop);
        ILogger logger = app.Services.GetRequiredService<ILoggerFactory>().CreateLogger(typeof(Server));
        await KeepWatch(app.Services.GetRequiredService<IGrainFactory>(), logger, stop)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        LogReady(logger, options.Address, options.GatewayPort, options.Threads, options.Listen);
        if (await app.Services.GetRequiredService<Tokens>().Users() is [])
        {
            LogFirstSignIn(
                logger,
                state is null ? "--database CONNECTION" : $"--state {options.Store.StateFolder}",
                options.Listen
            );
        }

        await app.WaitForShutdownAsync(stop);
    }

    /// <summary>
    /// Found any later, a port in use would make a silo that had already joined the cluster crash out of it.
    /// </summary>
    private static void RequireFreePorts(ServerOptions options)
    {
        var web = new Uri(options.Listen);
        IPAddress webAddress = IPAddress.TryParse(web.IdnHost, out IPAddress? literal) ? literal : IPAddress.Loopback;
        Require("--silo-port", new IPEndPoint(options.Address, options.SiloPort));
        Require("--gateway-port", new IPEndPoint(options.Address, options.GatewayPort));
        Require("--listen", new IPEndPoint(webAddress, web.Port));

        static void Require(string flag, IPEndPoint endpoint)
        {
            try
            {
                using var listener = new TcpListener(endpoint);
                listener.Start();
            }
            catch (SocketException fault)
            {
                throw new IOException(
                    $"Cannot listen on {endpoint}: {fault.Message}. Choose another {flag} or address.",
                    fault
                );
            }
        }
    }

    private static void Configure(ISiloBuilder silo, ServerOptions options)
    {
        silo.ConfigureEndpoints(options.Address, options.SiloPort, options.GatewayPort)
            .Configure<ClusterOptions>(cluster => cluster.ClusterId = cluster.ServiceId = StudyGrains.ClusterId)
            .Configure<SiloOptions>(named => named.SiloName = $"{Dns.GetHostName()}:{options.SiloPort}")
            .Configure<ReminderOptions>(reminders =>
            {
                reminders.MinimumReminderPeriod = CatalogGrain.WakeInterval;
                reminders.RefreshReminderListPeriod = 3 * CatalogGrain.WakeInterval;
            });
        if (options.Tls is { } tls)
        {
            silo.UseTls(tls.Configure);
        }
    }

    /// <summary>
    /// The catalog may be on a silo that has died but not yet been given up on, so this can take a few tries.
    /// </summary>
    private static async Task KeepWatch(IGrainFactory grains, ILogger logger, CancellationToken stop)
    {
        while (true)
        {
            try
            {
                await grains.Catalog().KeepWatch().WaitAsync(stop);
                return;
            }
            catch (Exception fault) when (!stop.IsCancellationRequested)
            {
                LogNotWatching(logger, fault.Message);
                await Task.Delay(TimeSpan.FromSeconds(1), stop);
            }
        }
    }

    [LoggerMessage(
        LogLevel.Information,
        "Ready at orleans://{Address}:{GatewayPort} with {Threads} compute threads; dashboard at {Listen}"
    )]
    private static partial void LogReady(
        ILogger logger,
        IPAddress address,
        int gatewayPort,
        int threads,
        string listen
    );

    [LoggerMessage(LogLevel.Warning, "Will try again to set the reminder that wakes studies, after: {Cause}")]
    private static partial void LogNotWatching(ILogger logger, string cause);

    [LoggerMessage(
        LogLevel.Information,
        "No one can sign in yet. Run 'stress-strength token create YOUR_NAME --admin {Store}', and paste the token at {Listen}"
    )]
    private static partial void LogFirstSignIn(ILogger logger, string store, string listen);
}
