using System.Net;
using System.Text;
using StressStrength.Client;

namespace StressStrength.Cli.Tests.Cluster;

public class ProxyTests
{
    // It answers as a silo until the status has been read, and then as Traefik does when it has no backend.
    [Fact]
    public async Task A_proxys_own_404_is_neither_a_missing_study_nor_a_deleted_one()
    {
        string url = $"http://127.0.0.1:{SiloProcess.FreePort()}/";
        using var proxy = new HttpListener { Prefixes = { url } };
        proxy.Start();
        Queue<string> fromSilo = new([
            """{"studies": [], "total": 0}""",
            """{"id": "a", "name": "a", "owner": "ann"}""",
        ]);
        _ = Task.Run(
            async () =>
            {
                while (proxy.IsListening)
                {
                    HttpListenerResponse response = (await proxy.GetContextAsync()).Response;
                    bool backed = fromSilo.TryDequeue(out string? body);
                    (response.StatusCode, response.ContentType) = backed
                        ? (200, "application/json")
                        : (404, "text/plain");
                    response.Close(Encoding.UTF8.GetBytes(body ?? "404 page not found"), willBlock: true);
                }
            },
            Given.Cancellation
        );
        await using var client = await StudyClient.ConnectAsync(
            url,
            new() { RetryTimeout = TimeSpan.Zero },
            Given.Cancellation
        );
        await Assert.ThrowsAsync<IOException>(() => client.DeleteAsync("a", Given.Cancellation));
        var fault = await Assert.ThrowsAsync<IOException>(() => client.GetStatusAsync("a", Given.Cancellation));
        Assert.Contains("something else answers there, with 404", fault.Message, StringComparison.Ordinal);
    }
}
