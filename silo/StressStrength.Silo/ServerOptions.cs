using System.Net;
using StressStrength.Contracts;
using StressStrength.Silo.Storage;

namespace StressStrength.Silo;

/// <summary>How a server is set up. Each option is a flag of <c>serve</c>.</summary>
internal sealed record ServerOptions
{
    public required Store Store { get; init; }

    public required Quotas Quotas { get; init; }

    public required string Listen { get; init; }

    /// <summary>The address that the silo and gateway ports bind to, and at which other silos reach this one.</summary>
    public required IPAddress Address { get; init; }

    public required int SiloPort { get; init; }

    public required int GatewayPort { get; init; }

    public required int Threads { get; init; }

    public MutualTls? Tls { get; init; }

    /// <summary>Whether it is accepted that anyone who can reach the ports has full control.</summary>
    public bool OpenCluster { get; init; }

    /// <summary>The proxies whose forwarded headers are believed, beside those on loopback.</summary>
    public IReadOnlyList<IPNetwork> Proxies { get; init; } = [];

    /// <summary>A secret that opens the metrics alone, even while the database is away.</summary>
    public string? MetricsToken { get; init; }

    /// <summary>How long a study is kept after it has ended; for good if null.</summary>
    public int? KeepDays { get; init; }

    /// <summary>What is wrong with these options, if anything.</summary>
    public string? Fault()
    {
        if (
            !Uri.TryCreate(Listen, UriKind.Absolute, out Uri? web)
            || web.Scheme is not ("http" or "https")
            || web.PathAndQuery != "/"
        )
        {
            return "--listen must be a URL such as http://127.0.0.1:5080.";
        }

        if (Address.Equals(IPAddress.Any) || Address.Equals(IPAddress.IPv6Any))
        {
            return $"--advertise is {Address}, but must be one address of this machine, at which the others can reach it.";
        }

        if (Tls is null && !OpenCluster && !(IPAddress.IsLoopback(Address) && web.IsLoopback))
        {
            return $"{(web.IsLoopback ? Address : web.Host)} is not a loopback address, and whoever can reach a cluster's ports controls it. "
                + "Give --tls-cert, --tls-key and --tls-ca for mutual TLS, or accept that with --open-cluster.";
        }

        return SiloPort == GatewayPort ? "--silo-port and --gateway-port must differ."
            : web.Scheme == "https" && Tls is null
                ? "An https --listen serves the certificate in --tls-cert, so it needs the TLS flags."
            : null;
    }
}

/// <summary>What one user may ask of the HTTP service.</summary>
internal sealed record Quotas(int BodyMegabytes, int OpenStudies, int RequestsPerSecond);
