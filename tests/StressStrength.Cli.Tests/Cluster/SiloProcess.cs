using System.Net;
using System.Net.Sockets;

namespace StressStrength.Cli.Tests.Cluster;

/// <summary>A <c>serve</c> process on loopback ports of its own.</summary>
internal sealed class SiloProcess : IDisposable
{
    private static readonly HttpClient Http = new(new SocketsHttpHandler { UseProxy = false });
    private static int lastPort = Random.Shared.Next(20_000, 29_000);

    private readonly int webPort = FreePort(),
        siloPort = FreePort(),
        gatewayPort = FreePort();

    public SiloProcess(params string[] flags)
        : this(flags, []) { }

    public SiloProcess(string[] flags, (string Name, string Value)[] variables, string scheme = "http")
    {
        Url = $"{scheme}://127.0.0.1:{webPort}";
        string[] threads = flags.Contains("--threads") ? [] : ["--threads", "1"];
        Process = new ToolProcess(
            [
                "serve",
                "--listen",
                Url,
                "--silo-port",
                $"{siloPort}",
                "--gateway-port",
                $"{gatewayPort}",
                .. threads,
                .. flags,
            ],
            variables
        );
    }

    public ToolProcess Process { get; }

    public string Url { get; }

    public string Gateway => $"127.0.0.1:{gatewayPort}";

    public string Name => $"{Dns.GetHostName()}:{siloPort}";

    public Task Ready => Process.Says("Ready at");

    /// <summary>A port below the range that the system gives to outgoing connections, so that it stays free.</summary>
    public static int FreePort()
    {
        for (int tries = 0; ; tries++)
        {
            try
            {
                using var listener = new TcpListener(IPAddress.Loopback, Interlocked.Increment(ref lastPort));
                listener.Start();
                return ((IPEndPoint)listener.LocalEndpoint).Port;
            }
            catch (SocketException) when (tries < 100)
            {
                // It is taken; try the next.
            }
        }
    }

    /// <summary>Null while its port is closed, as it is while it joins afresh.</summary>
    public async Task<HttpStatusCode?> Get(string route)
    {
        try
        {
            using var response = await Http.GetAsync(new Uri(Url + route), Given.Cancellation);
            return response.StatusCode;
        }
        catch (HttpRequestException)
        {
            return null;
        }
    }

    public Task Becomes(HttpStatusCode readiness) => Tool.Eventually(async () => await Get("/readyz") == readiness);

    public void Dispose() => Process.Dispose();
}
