using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using StressStrength.Client;
using StressStrength.Studies;

namespace StressStrength.Cli.Tests.Cluster;

public sealed class ServeTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_client_commands_take_a_study_from_submit_to_delete(bool overHttp)
    {
        using var silo = new SiloProcess("--state", scratch["state"]);
        await silo.Ready;
        string token = (await Tool.Call("token", "create", "ann", "--state", scratch["state"])).Succeeded().Trim();
        string[] server = overHttp
            ? ["--server", silo.Url, "--token", token]
            : ["--server", $"orleans://{silo.Gateway}"];
        Task<Outcome> Call(params string[] arguments) => Tool.Call([.. arguments, .. server]);
        async Task<T> Json<T>(params string[] arguments) =>
            JsonSerializer.Deserialize<T>((await Call([.. arguments, "--json"])).Succeeded(), StudyJson.Options)!;

        string study = scratch.Write("s.yaml", Given.Simulation(300));
        string id = (await Call("submit", study)).Succeeded().TrimEnd('\n');
        Assert.Equal(StudyState.Done, (await Json<StudyStatus>("watch", id)).State);
        Assert.Equal((await Call("run", study, "--json")).Bytes, (await Call("result", id, "--json")).Bytes);

        Assert.Equal(9_000_000_000, (await Json<StudyStatus>("extend", id, "--replications", "9e9")).Total);
        Assert.Contains("--partial", (await Call("result", id)).Errors, StringComparison.Ordinal);
        Assert.True((await Json<StudyResult>("result", id, "--partial")).Partial);
        Assert.Equal(StudyState.Cancelled, (await Json<StudyStatus>("cancel", id)).State);
        Assert.Equal(
            [StudyState.Done, StudyState.Cancelled],
            (await Json<StudyStatus[]>("list")).Select(status => status.State)
        );

        (await Call("delete", id)).Succeeded();
        Assert.Equal(2, (await Call("status", id)).ExitCode);
        Assert.Matches(
            @"bad\.yaml:5: level",
            (await Call("submit", scratch.Write("bad.yaml", Given.Simulation(5, "level: 2")))).Errors
        );
    }

    [Fact]
    public async Task A_lone_silo_on_SQLite_finishes_its_study_unprompted_after_being_killed()
    {
        string yaml = Given.Simulation(4000, "methods: [{method: boot-p, resamples: 999}]");
        string lone;
        using (var first = new SiloProcess("--state", scratch["state"]))
        {
            await first.Ready;
            await using var client = await StudyClient.ConnectAsync(
                $"orleans://{first.Gateway}",
                cancellationToken: Given.Cancellation
            );
            lone = (await client.SubmitAsync(Given.Study(yaml), cancellationToken: Given.Cancellation)).Id;
        }

        using var second = new SiloProcess("--state", scratch["state"]);
        string expected = await Lab.Embedded(yaml);
        await second.Process.Says($"Study {lone} is Done");
        Outcome result = await Tool.Call("result", lone, "--json", "--server", $"orleans://{second.Gateway}");
        Assert.Equal(expected, Given.Bytes(result.Result));
    }

    [Fact]
    public async Task A_port_in_use_is_reported_in_one_line()
    {
        using var taken = new TcpListener(IPAddress.Loopback, SiloProcess.FreePort());
        taken.Start();
        Outcome outcome = await ToolProcess.Call(
            "serve",
            "--state",
            scratch["state"],
            "--silo-port",
            $"{((IPEndPoint)taken.LocalEndpoint).Port}"
        );
        Assert.Equal(1, outcome.ExitCode);
        Assert.Matches("^Cannot listen on .* --silo-port or address.$", outcome.Errors.Trim());
    }

    // Each is refused before anything is bound or contacted.
    [Theory]
    [InlineData("serve --advertise 192.0.2.1", "--open-cluster")]
    [InlineData("serve --listen http://0.0.0.0:5080", "--open-cluster")]
    [InlineData("serve --advertise 0.0.0.0 --open-cluster", "one address")]
    [InlineData("serve --tls-cert a.pem", "all of")]
    [InlineData("serve --database nonsense", "connection string")]
    [InlineData("serve --database Host=localhost --state s", "not both")]
    [InlineData("list", "--server")]
    [InlineData("list --server localhost", "orleans://HOST:PORT")]
    public async Task An_unsafe_or_unusable_set_up_is_refused(string command, string phrase)
    {
        Outcome outcome = await Tool.Call(command.Split(' '));
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(phrase, outcome.Errors, StringComparison.Ordinal);
    }
}
