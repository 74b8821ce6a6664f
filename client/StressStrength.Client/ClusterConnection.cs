using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using StressStrength.Contracts;
using StressStrength.Studies;

namespace StressStrength.Client;

/// <summary>Opens an Orleans client to the gateways of an <c>orleans://</c> address.</summary>
internal static class ClusterConnection
{
    private const string Scheme = "orleans://";

    public static async Task<IHost> Open(string server, StudyClientOptions options, CancellationToken cancellation)
    {
        if (options.Certificate is null != options.CertificateAuthority is null)
        {
            throw new ArgumentException("Mutual TLS needs both a certificate and its authority.", nameof(options));
        }

        IPEndPoint[] gateways = await Resolve(server, cancellation).ConfigureAwait(false);
        var builder = Host.CreateEmptyApplicationBuilder(
            new HostApplicationBuilderSettings { ContentRootPath = AppContext.BaseDirectory }
        );
        builder.Services.AddStudySerialization().AddOwnersLifetime();
        builder.UseOrleansClient(client => Configure(client, gateways, options));

        IHost host = builder.Build();
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(options.ConnectTimeout);
        try
        {
            await host.StartAsync(deadline.Token).WaitAsync(deadline.Token).ConfigureAwait(false);
            return host;
        }
        catch (Exception fault)
        {
            host.Dispose();
            cancellation.ThrowIfCancellationRequested();
            throw new IOException(
                $"No silo answers at {server}. Check that one is serving, that this is its gateway port, and that both ends "
                    + "use certificates from one authority, or neither uses any.",
                fault
            );
        }
    }

    private static void Configure(IClientBuilder client, IPEndPoint[] gateways, StudyClientOptions options)
    {
        client
            .UseStaticClustering(gateways)
            .Configure<ClusterOptions>(cluster => cluster.ClusterId = cluster.ServiceId = StudyGrains.ClusterId)
            .Configure<GatewayOptions>(list => list.GatewayListRefreshPeriod = TimeSpan.FromSeconds(2))
            .Configure<ClientMessagingOptions>(messaging => messaging.ResponseTimeout = TimeSpan.FromSeconds(6))
            .Configure<ConnectionOptions>(connections => connections.OpenConnectionTimeout = TimeSpan.FromSeconds(3))
            .UseConnectionRetryFilter(
                async (_, token) =>
                {
                    await Task.Delay(TimeSpan.FromSeconds(0.5), token).ConfigureAwait(false);
                    return true;
                }
            );
        if (options is { Certificate: { } certificate, CertificateAuthority: { } authority })
        {
            client.UseTls(new MutualTls(certificate, authority).Configure);
        }
    }

    private static async Task<IPEndPoint[]> Resolve(string server, CancellationToken cancellation)
    {
        Uri[] hosts =
        [
            .. (server.StartsWith(Scheme, StringComparison.Ordinal) ? server[Scheme.Length..] : "")
                .Split(',')
                .Select(host =>
                    Uri.TryCreate(Scheme + host.Trim(), UriKind.Absolute, out Uri? uri) && uri.Port > 0
                        ? uri
                        : throw new FormatException(
                            $"{Wording.Quote(server)} is not a server. Write http(s)://HOST:PORT, or orleans://HOST:PORT[,HOST:PORT…]."
                        )
                ),
        ];
        var gateways = new List<IPEndPoint>();
        foreach (Uri host in hosts)
        {
            try
            {
                IPAddress[] addresses = await Dns.GetHostAddressesAsync(host.IdnHost, cancellation)
                    .ConfigureAwait(false);
                gateways.AddRange(addresses.Select(address => new IPEndPoint(address, host.Port)));
            }
            catch (SocketException)
            {
                // Any one gateway is enough.
            }
        }

        return gateways.Count > 0
            ? [.. gateways]
            : throw new IOException($"No host in {Wording.Quote(server)} could be found.");
    }
}
