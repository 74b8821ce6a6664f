using System.Buffers.Binary;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using StressStrength.Cli.Tests.Web;

namespace StressStrength.Cli.Tests.Released;

/// <summary>The released client's recorded requests, sent to this silo, get answers that it can read.</summary>
public class WireTests(SharedSite shared) : IClassFixture<SharedSite>
{
    /// <summary>These depend on the moment, the version or the wording.</summary>
    private static readonly string[] Passing = ["done", "secondsLeft", "run", "detail", "cause"];

    private readonly Site site = shared.Site;

    [Fact]
    public async Task The_released_clients_HTTP_requests_take_a_study_from_submit_to_delete()
    {
        string token = await site.Token("create", "ann");
        foreach (JsonNode call in Calls("http.jsonl"))
        {
            string request = (string)call["request"]!;
            (string, string)[] headers = call["key"] is { } key ? [("Idempotency-Key", (string)key!)] : [];
            using var response = await site.Send(request, token, (string?)call["body"], headers);
            Assert.Equal(
                (request, (int)call["status"]!, (string?)call["type"]),
                (request, (int)response.StatusCode, response.Content.Headers.ContentType?.MediaType)
            );
            if (call["reply"] is { } old)
            {
                await Compare(old, JsonNode.Parse(await response.Content.ReadAsStringAsync(Given.Cancellation))!);
            }
        }
    }

    [Fact]
    public async Task The_released_clients_Orleans_messages_take_a_study_from_submit_to_delete()
    {
        await site.Silo.Ready;
        foreach (JsonNode call in Calls("orleans.jsonl"))
        {
            byte[] body = await Exchange(Convert.FromBase64String((string)call["sent"]!));
            string text = Encoding.Latin1.GetString(body);
            if (call["type"] is not { } type)
            {
                Assert.DoesNotContain("Exception", text, StringComparison.Ordinal);
                continue;
            }

            Assert.Contains((string)type!, text, StringComparison.Ordinal);
            if (call["reply"] is { } old)
            {
                await Compare(old, FirstValue(body.AsSpan(text.IndexOf("{\"", StringComparison.Ordinal))));
            }
        }
    }

    private static IEnumerable<JsonNode> Calls(string file) =>
        Release.Lines(file).Select(line => JsonNode.Parse(line)!);

    private static JsonNode FirstValue(ReadOnlySpan<byte> bytes)
    {
        var reader = new Utf8JsonReader(bytes);
        return JsonNode.Parse(ref reader)!;
    }

    private async Task Compare(JsonNode old, JsonNode now)
    {
        Release.AssertKept(
            old,
            now,
            (path, value) => path.Intersect(Passing).Any() || value?.ToString() is "queued" or "running"
        );

        // The recording waited here too, once the study had been submitted.
        if (old["id"] is { } id)
        {
            await site.Silo.Process.Says($"Study {id} is Done");
        }
    }

    /// <summary>Sends a connection's preamble and one message, and returns the body of the answer.</summary>
    private async Task<byte[]> Exchange(byte[] sent)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(Given.Cancellation);
        patience.CancelAfter(Tool.Patience);
        using var client = new TcpClient();
        await client.ConnectAsync(IPEndPoint.Parse(site.Silo.Gateway), patience.Token);
        NetworkStream stream = client.GetStream();
        await stream.WriteAsync(sent, patience.Token);

        // A preamble has its length before it. A message has the lengths of its header and its body, then both.
        await Read(await Length());
        int header = await Length();
        int body = await Length();
        await Read(header);
        return await Read(body);

        async Task<int> Length() => BinaryPrimitives.ReadInt32LittleEndian(await Read(sizeof(int)));

        async Task<byte[]> Read(int count)
        {
            byte[] bytes = new byte[count];
            await stream.ReadExactlyAsync(bytes, patience.Token);
            return bytes;
        }
    }
}
