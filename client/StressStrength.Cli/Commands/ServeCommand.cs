using System.CommandLine;
using System.Net;
using StressStrength.Cli.Terminal;
using StressStrength.Formats.Input;
using StressStrength.Silo;

namespace StressStrength.Cli.Commands;

/// <summary><c>serve</c>: a silo that takes studies from clients, alone or as part of a cluster.</summary>
internal static class ServeCommand
{
    private static readonly Option<string> Listen = new("--listen")
    {
        Description = "Where to answer /healthz and /readyz.",
        HelpName = "URL",
        DefaultValueFactory = _ => "http://127.0.0.1:5080",
    };

    private static readonly Option<string> Advertise = new("--advertise")
    {
        Description = "The address of this machine that the silo and gateway ports bind to.",
        HelpName = "IP",
        DefaultValueFactory = _ => "127.0.0.1",
    };

    private static readonly Option<long> SiloPort = Flags.Whole(
        "--silo-port",
        "The port for other silos.",
        1,
        IPEndPoint.MaxPort,
        11111
    );
    private static readonly Option<long> GatewayPort = Flags.Whole(
        "--gateway-port",
        "The port for clients.",
        1,
        IPEndPoint.MaxPort,
        30000
    );

    private static readonly Option<bool> OpenCluster = new("--open-cluster")
    {
        Description =
            "Allow addresses other than loopback without TLS. Anyone who can reach them then controls the cluster.",
    };

    public static Command Create()
    {
        var command = new Command(
            "serve",
            "Run a silo until it is stopped: alone on SQLite, or with others on PostgreSQL."
        )
        {
            Flags.State,
            ClusterFlags.Database,
            Listen,
            SiloPort,
            GatewayPort,
            Advertise,
            Flags.Threads,
            OpenCluster,
        };
        Array.ForEach(ClusterFlags.Tls, command.Add);
        command.SetAction((parsed, cancellation) => Server.Run(OptionsOf(parsed), Logs.OfServer, cancellation));
        return command;
    }

    private static ServerOptions OptionsOf(ParseResult parsed)
    {
        var options = new ServerOptions
        {
            Database = ClusterFlags.ValueOf(parsed, ClusterFlags.Database),
            StateFolder = parsed.GetRequiredValue(Flags.State),
            Listen = parsed.GetRequiredValue(Listen),
            Address = IPAddress.TryParse(parsed.GetValue(Advertise), out IPAddress? address)
                ? address
                : throw new InputException("--advertise must be an IP address of this machine."),
            SiloPort = (int)parsed.GetValue(SiloPort),
            GatewayPort = (int)parsed.GetValue(GatewayPort),
            Threads = (int)parsed.GetValue(Flags.Threads),
            Tls = ClusterFlags.ReadTls(parsed),
            OpenCluster = parsed.GetValue(OpenCluster),
        };
        string? fault =
            options.Database is not null && parsed.GetResult(Flags.State) is { Implicit: false }
                ? "Give --state or a database, not both: a silo with a database keeps nothing on disk."
                : options.Fault();
        return fault is null ? options : throw new InputException(fault);
    }
}
