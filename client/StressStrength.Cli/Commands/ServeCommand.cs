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
        Description = "Where to serve the dashboard and the API. https uses --tls-cert.",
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

    private static readonly Option<long> MostMegabytes = Flags.Whole(
        "--max-body",
        "The largest request, in MB.",
        1,
        64,
        64
    );
    private static readonly Option<long> MostOpen = Flags.Whole(
        "--max-open",
        "Unfinished studies that a user may have.",
        1,
        10_000,
        20
    );
    private static readonly Option<long> MostRequests = Flags.Whole(
        "--max-requests",
        "Requests a second from a user.",
        1,
        1_000_000,
        100
    );

    private static readonly Option<long> KeepDays = Flags.Whole(
        "--keep-days",
        "Delete studies that ended more than this many days ago. 0 keeps them all.",
        0,
        36_500,
        0
    );

    private static readonly Option<string?> Proxies = ClusterFlags.FromEnvironment(
        "--proxy",
        "NETWORKS",
        "Addresses or networks of proxies whose X-Forwarded headers count, with commas between."
    );

    private static readonly Option<string?> MetricsToken = ClusterFlags.FromEnvironment(
        "--metrics-token",
        "SECRET",
        "A bearer token that opens /metrics alone, and needs no database."
    );

    private static readonly Option<bool> JsonLogs = new("--json-logs")
    {
        Description = "Log one JSON object to a line.",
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
            MostMegabytes,
            MostOpen,
            MostRequests,
            KeepDays,
            Proxies,
            MetricsToken,
            JsonLogs,
        };
        Array.ForEach(ClusterFlags.Tls, command.Add);
        command.SetAction(
            (parsed, cancellation) =>
                Server.Run(
                    OptionsOf(parsed),
                    logging => Logs.OfServer(logging, parsed.GetValue(JsonLogs)),
                    cancellation
                )
        );
        return command;
    }

    private static ServerOptions OptionsOf(ParseResult parsed)
    {
        var options = new ServerOptions
        {
            Store = ClusterFlags.StoreOf(parsed),
            Listen = parsed.GetRequiredValue(Listen),
            Address = IPAddress.TryParse(parsed.GetValue(Advertise), out IPAddress? address)
                ? address
                : throw new InputException("--advertise must be an IP address of this machine."),
            SiloPort = (int)parsed.GetValue(SiloPort),
            GatewayPort = (int)parsed.GetValue(GatewayPort),
            Threads = (int)parsed.GetValue(Flags.Threads),
            Tls = ClusterFlags.ReadTls(parsed),
            Quotas = new Quotas(
                (int)parsed.GetValue(MostMegabytes),
                (int)parsed.GetValue(MostOpen),
                (int)parsed.GetValue(MostRequests)
            ),
            OpenCluster = parsed.GetValue(OpenCluster),
            KeepDays = parsed.GetValue(KeepDays) is > 0 and var days ? (int)days : null,
            MetricsToken = ClusterFlags.ValueOf(parsed, MetricsToken)?.Trim() is [_, ..] secret ? secret : null,
            Proxies =
            [
                .. ClusterFlags.ValueOf(parsed, Proxies)?.Split(',', StringSplitOptions.TrimEntries).Select(Network)
                    ?? [],
            ],
        };
        return options.Fault() is { } fault ? throw new InputException(fault) : options;
    }

    private static IPNetwork Network(string text) =>
        IPNetwork.TryParse(text, out IPNetwork network) ? network
        : IPAddress.TryParse(text, out IPAddress? one) ? new IPNetwork(one, 8 * one.GetAddressBytes().Length)
        : throw new InputException("--proxy must list addresses or networks, such as 10.0.0.5,172.16.0.0/12.");
}
