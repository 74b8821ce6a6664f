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
using StressStrength.Grains.Storage;
using StressStrength.Silo.Access;
using StressStrength.Silo.Cluster;
using StressStrength.Silo.Storage;

namespace StressStrength.Silo;

/// <summary>A silo that takes clients and outlasts them.</summary>
internal static partial class Server
{
    /// <summary>Under the 30 s after which Kubernetes kills, by default.</summary>
    private static readonly TimeSpan ShutdownTimeout = TimeSpan.FromSeconds(20);

    private static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(1);

    /// <summary>
    /// Serves until it is told to stop, and then leaves the cluster in good order. Whenever it finds itself no longer a
    /// member, it starts afresh.
    /// </summary>
    public static async Task Run(ServerOptions options, Action<ILoggingBuilder> logging, CancellationToken stop)
    {
        RequireFreePorts(options);
        using StateFolder? state = options.Store.Postgres is null ? StateFolder.Open(options.Store.Folder) : null;
        using ILoggerFactory loggers = LoggerFactory.Create(logging);
        ILogger logger = new RepeatFilter(loggers).CreateLogger(typeof(Server));
        for (bool first = true; !stop.IsCancellationRequested; first = false)
        {
            try
            {
                await using Database database = options.Store.Open();
                if (await Serve(options, database, logging, logger, stop) is { } cause)
                {
                    LogRejoining(logger, cause);
                }
            }
            catch (Exception fault)
                when (!first && (fault is System.Data.Common.DbException || Faults.IsPassing(fault)))
            {
                LogNotJoined(logger, fault.Message);
                await Task.Delay(RetryDelay, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
    }

    /// <summary>One membership. Returns why it ended, unless the silo was told to stop.</summary>
    private static async Task<string?> Serve(
        ServerOptions options,
        Database database,
        Action<ILoggingBuilder> logging,
        ILogger logger,
        CancellationToken stop
    )
    {
        var departure = new Departure();
        Action<ISiloBuilder> clustering = await Prepare(options, database, departure, stop);
        await using WebApplication app = Build(options, database, departure, logging, clustering);
        Task serving = Task.Run(
            async () =>
            {
                await app.StartAsync(stop);
                LogReady(logger, options.Address, options.GatewayPort, options.Threads, options.Listen);
                if (await app.Services.GetRequiredService<Tokens>().Users() is [])
                {
                    string store = options.Store.Postgres is null
                        ? $"--state {options.Store.StateFolder}"
                        : "--database CONNECTION";
                    LogFirstSignIn(logger, store, options.Listen);
                }

                await app.WaitForShutdownAsync(stop);
            },
            CancellationToken.None
        );
        if (await Task.WhenAny(serving, departure.Cause) == serving && serving.IsCompletedSuccessfully)
        {
            return null;
        }

        // There is no one to hand over to, and nothing that it holds may be written any more.
        bool departed = departure.Cause.IsCompleted;
        departure.Begin("it could not start");
        using var haste = new CancellationTokenSource(RetryDelay);
        await app.StopAsync(haste.Token)
            .WaitAsync(ShutdownTimeout, CancellationToken.None)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await (departed ? Task.CompletedTask : serving);
        return await departure.Cause;
    }

    /// <summary>Brings the database up to date, and returns how to find the other silos.</summary>
    private static async Task<Action<ISiloBuilder>> Prepare(
        ServerOptions options,
        Database database,
        Departure departure,
        CancellationToken stop
    )
    {
        var schema = new Schema(database);
        Schema.Standing standing = await schema.Inspect();
        if (database is not PostgresDatabase shared)
        {
            await (standing == Schema.Standing.Current ? Task.CompletedTask : schema.Migrate());
            return silo => silo.UseDevelopmentClustering(new IPEndPoint(options.Address, options.SiloPort));
        }

        var admission = new Admission(shared, options, stop);
        await (standing == Schema.Standing.Older ? admission.RequireNoOlderSilos() : Task.CompletedTask);
        await (standing == Schema.Standing.Current ? Task.CompletedTask : schema.Migrate().WaitAsync(stop));
        string term = await shared.Join(departure);
        await admission.Enter(term);
        return silo => silo.UsePostgres(shared, term, departure);
    }

    private static WebApplication Build(
        ServerOptions options,
        Database database,
        Departure departure,
        Action<ILoggingBuilder> logging,
        Action<ISiloBuilder> clustering
    )
    {
        var builder = WebApplication.CreateEmptyBuilder(
            new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory }
        );
        logging(builder.Logging);
        RepeatFilter.AddTo(builder.Services);
        builder.AddTelemetry(options);
        builder.AddWebService(options, database);
        builder.UseOrleans(silo =>
        {
            Configure(silo, options);
            silo.AddDashboard(dashboard => dashboard.HideTrace = true);
            clustering(silo);
        });
        builder
            .Services.AddOwnersLifetime()
            .Configure<HostOptions>(host => host.ShutdownTimeout = ShutdownTimeout)
            .AddSingleton(options)
            .AddSingleton<IFatalErrorHandler>(departure)
            .AddStudyGrains(database, compute => (compute.Threads, compute.LowersPriority) = (options.Threads, true))
            .AddHostedService<Pulse>()
            .AddHostedService<Caretaker>()
            .AddHealth();
        WebApplication app = builder.Build();
        app.MapWebService();
        return app;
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
            .Configure<SiloOptions>(named => named.SiloName = $"{Dns.GetHostName()}:{options.SiloPort}");
        if (options.Tls is { } tls)
        {
            silo.UseTls(tls.Configure);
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

    [LoggerMessage(LogLevel.Information, "This silo joins the cluster afresh, because {Cause}")]
    private static partial void LogRejoining(ILogger logger, string cause);

    [LoggerMessage(LogLevel.Warning, "This silo cannot join yet, and keeps trying. {Cause}")]
    private static partial void LogNotJoined(ILogger logger, string cause);

    [LoggerMessage(
        LogLevel.Information,
        "No one can sign in yet. Run 'stress-strength token create YOUR_NAME --admin {Store}', and paste the token at {Listen}"
    )]
    private static partial void LogFirstSignIn(ILogger logger, string store, string listen);
}
