using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using StressStrength.Contracts;
using StressStrength.Studies;

namespace StressStrength.Client;

/// <summary>
/// Opens an Orleans client to one gateway of an <c>orleans://</c> address. Given several, Orleans would pick one at
/// random to start up through, and wait on it even if it is frozen.
/// </summary>
internal static class ClusterConnection
{
    private const string Scheme = "orleans://";

    /// <summary>How long one gateway has to itself before the next is tried beside it.</summary>
    private static readonly TimeSpan HeadStart = TimeSpan.FromSeconds(0.7);

    public static async Task<IHost> Open(string server, StudyClientOptions options, CancellationToken cancellation)
    {
        if (options.Certificate is null != (options.Authorities.Count == 0))
        {
            throw new ArgumentException("Mutual TLS needs both a certificate and its authority.", nameof(options));
        }

        IPEndPoint[] gateways = await Resolve(server, cancellation).ConfigureAwait(false);
        Random.Shared.Shuffle(gateways);
        using var race = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        race.CancelAfter(options.ConnectTimeout);
        TimeSpan stagger = TimeSpan.FromTicks(
            Math.Min(HeadStart.Ticks, Math.Abs(options.ConnectTimeout.Ticks) / (2 * gateways.Length))
        );
        IHost? winner = null;
        Exception? cause = null;
        var attempts = gateways.Select((gateway, i) => Start(gateway, i * stagger, options, race.Token));
        await foreach (Task<IHost> attempt in Task.WhenEach(attempts).ConfigureAwait(false))
        {
            if (!attempt.IsCompletedSuccessfully)
            {
                cause ??= attempt.Exception?.InnerException;
            }
            else if (winner is null)
            {
                winner = attempt.Result;
                await race.CancelAsync().ConfigureAwait(false);
            }
            else
            {
                await Close(attempt.Result).ConfigureAwait(false);
            }
        }

        if (winner is null)
        {
            cancellation.ThrowIfCancellationRequested();
        }

        return winner
            ?? throw new IOException(
                $"No silo answers at {server}. Check that one is serving, that this is its gateway port, and that both "
                    + "ends use certificates from one authority, or neither uses any.",
                cause
            );
    }

    public static async Task Close(IHost? host)
    {
        if (host is not null)
        {
            await host.StopAsync(TimeSpan.FromSeconds(1)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            host.Dispose();
        }
    }

    private static async Task<IHost> Start(
        IPEndPoint gateway,
        TimeSpan delay,
        StudyClientOptions options,
        CancellationToken cancellation
    )
    {
        await Task.Delay(delay, cancellation).ConfigureAwait(false);
        var builder = Host.CreateEmptyApplicationBuilder(
            new HostApplicationBuilderSettings { ContentRootPath = AppContext.BaseDirectory }
        );
        builder.Services.AddStudySerialization().AddOwnersLifetime();
        builder.UseOrleansClient(client => Configure(client, gateway, options));
        IHost host = builder.Build();
        try
        {
            await host.StartAsync(cancellation).WaitAsync(cancellation).ConfigureAwait(false);
            return host;
        }
        catch
        {
            host.Dispose();
            throw;
        }
    }

    private static void Configure(IClientBuilder client, IPEndPoint gateway, StudyClientOptions options)
    {
        client
            .UseStaticClustering(gateway)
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
        if (options.Certificate is { } certificate)
        {
            client.UseTls(new MutualTls(certificate, [.. options.Intermediates], options.Authorities).Configure);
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
