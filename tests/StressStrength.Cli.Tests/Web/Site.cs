using System.Net.Http.Json;
using System.Text.Json;
using StressStrength.Cli.Tests.Cluster;
using StressStrength.Studies;

namespace StressStrength.Cli.Tests.Web;

/// <summary>A served silo, with the means to make its users and to call it as them.</summary>
internal sealed class Site : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly string[] store;
    private readonly HttpClient http = new(
        new SocketsHttpHandler
        {
            UseProxy = false,
            AllowAutoRedirect = false,
            UseCookies = false,
        }
    );

    public Site(
        string[]? flags = null,
        string? database = null,
        string? folder = null,
        params (string, string)[] variables
    )
    {
        store = database is null ? ["--state", folder ?? scratch.Folder] : ["--database", database];
        Silo = new SiloProcess([.. store, .. flags ?? []], variables);
    }

    public SiloProcess Silo { get; }

    /// <summary>A program that the web tests need, from the PATH.</summary>
    public static string Program(string name)
    {
        string? found = Environment
            .GetEnvironmentVariable("PATH")!
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, name))
            .FirstOrDefault(File.Exists);
        Assert.SkipWhen(found is null, $"Install {name} to run this test.");
        return found;
    }

    public static async Task<T> Read<T>(HttpResponseMessage response)
    {
        Assert.True(response.IsSuccessStatusCode, await response.Content.ReadAsStringAsync());
        return (await response.Content.ReadFromJsonAsync<T>(StudyJson.Options))!;
    }

    public static async Task<string> Problem(HttpResponseMessage response, int status)
    {
        Assert.Equal(
            (status, "application/problem+json"),
            ((int)response.StatusCode, response.Content.Headers.ContentType?.MediaType)
        );
        return (await response.Content.ReadFromJsonAsync<JsonElement>()).GetProperty("detail").GetString()!;
    }

    /// <summary>Runs a <c>token</c> command, once the silo is up.</summary>
    public async Task<string> Token(params string[] arguments)
    {
        await Silo.Ready;
        return (await Tool.Call(["token", .. arguments, .. store])).Succeeded().Trim();
    }

    /// <summary>The request is a method and a path, as in <c>GET /api/studies</c>.</summary>
    public async Task<HttpResponseMessage> Send(
        string request,
        string? token,
        string? body = null,
        params (string Name, string Value)[] headers
    )
    {
        string[] words = request.Split(' ');
        using var message = new HttpRequestMessage(new HttpMethod(words[0]), Silo.Url + words[1]);
        message.Headers.Authorization = token is null ? null : new("Bearer", token);
        message.Content = body is null
            ? null
            : new StringContent(body, null, body.StartsWith('{') ? "application/json" : "application/yaml");
        Array.ForEach(headers, header => message.Headers.Add(header.Name, header.Value));
        return await http.SendAsync(message, Given.Cancellation);
    }

    public async Task<string> Text(string request, string token) =>
        await (await Send(request, token)).EnsureSuccessStatusCode().Content.ReadAsStringAsync(Given.Cancellation);

    public async Task<string> Submit(string token, string yaml) =>
        (await Read<StudyStatus>(await Send("POST /api/studies", token, yaml))).Id;

    public async Task<string> Finish(string token, string yaml)
    {
        string id = await Submit(token, yaml);
        await Silo.Process.Says($"Study {id} is Done");
        return id;
    }

    public void Dispose()
    {
        Silo.Dispose();
        http.Dispose();
        scratch.Dispose();
    }
}
