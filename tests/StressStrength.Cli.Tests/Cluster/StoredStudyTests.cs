using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.Data.Sqlite;
using StressStrength.Client;
using StressStrength.Statistics;
using StressStrength.Studies;

namespace StressStrength.Cli.Tests.Cluster;

/// <summary>What was stored by a released version opens, whole, in this one.</summary>
[Collection(typeof(OnPostgres))]
public sealed class StoredStudyTests(Postgres postgres) : IDisposable
{
    private static readonly string Fixtures = Path.Combine(Given.Root, "tests", "fixtures");

    /// <summary>Its unfinished study takes half a minute to end. The release's dumps are of the same format.</summary>
    private const string Oldest = "format-1";

    private readonly Scratch scratch = new();

    public static TheoryData<string, string> Dumps =>
        [
            .. Directory
                .GetDirectories(Fixtures)
                .Where(folder => File.Exists(Path.Combine(folder, "sqlite.sql")))
                .SelectMany(_ => (string[])["postgres", "sqlite"], (folder, kind) => (Path.GetFileName(folder), kind)),
        ];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Dumps))]
    public Task Stored_studies_give_their_old_results_go_on_if_unfinished_and_extend(string format, string kind) =>
        Open(format, kind, toTheEnd: format != Oldest);

    [Theory]
    [Trait("Kind", "Drill")]
    [InlineData("postgres")]
    [InlineData("sqlite")]
    public Task The_oldest_unfinished_study_ends_as_a_new_run_does(string kind) => Open(Oldest, kind, toTheEnd: true);

    // Stored sums are merged with new ones, so an engine that calls itself the same must be the same.
    [Fact]
    public void An_engine_keeps_its_numbers_until_its_revision_is_raised()
    {
        JsonNode old = JsonNode.Parse(File.ReadAllText(Path.Combine(Fixtures, $"engine-{Engine.Revision}.json")))!;
        StudyResult now = Calculator.Run(Given.Study(old["study"]!.ToJsonString()), Given.Cancellation);
        bool samePlatform = Engine.Id.EndsWith("/linux-X64", StringComparison.Ordinal);
        AssertContains(samePlatform ? old : old["study"], samePlatform ? Tree(now) : Tree(now)!["study"]);
    }

    private async Task Open(string format, string kind, bool toTheEnd)
    {
        string Fixture(string name) => File.ReadAllText(Path.Combine(Fixtures, format, name));
        using var silo = new SiloProcess(await Restore(kind, Fixture($"{kind}.sql")));
        await silo.Ready;
        await using var client = await StudyClient.ConnectAsync(
            $"orleans://{silo.Gateway}",
            cancellationToken: Given.Cancellation
        );
        var ids = (await client.ListAsync(Given.Cancellation)).ToDictionary(status => status.Name, status => status.Id);
        foreach (string name in (string[])["simulation", "analysis"])
        {
            AssertContains(
                JsonNode.Parse(Fixture($"{name}.json")),
                Tree(await client.GetResultAsync(ids[name], Given.Cancellation))
            );
        }

        Study unfinished = (await client.GetPartialResultAsync(ids["unfinished"], Given.Cancellation)).Study;
        if (toTheEnd)
        {
            string expected = await Embedded(unfinished);
            await silo.Process.Says($"Study {ids["unfinished"]} is Done");
            Assert.Equal(expected, Given.Bytes(await client.GetResultAsync(ids["unfinished"], Given.Cancellation)));
        }
        else
        {
            await silo.Process.Says($"Study {ids["unfinished"]} is driven");
            await client.CancelAsync(ids["unfinished"], Given.Cancellation);
        }

        await client.ExtendAsync(ids["simulation"], 2000, Given.Cancellation);
        await silo.Process.Says($"Study {ids["simulation"]} is Done");
        StudyResult extended = await client.GetResultAsync(ids["simulation"], Given.Cancellation);
        Assert.All(extended.Scenarios!, scenario => Assert.Equal(2000, scenario.Replications));
        Assert.Equal(await Embedded(extended.Study), Given.Bytes(extended));

        // The oldest dumps have no users.
        if (File.Exists(Path.Combine(Fixtures, format, "token.txt")))
        {
            var options = new StudyClientOptions { Token = Fixture("token.txt") };
            await using var owner = await StudyClient.ConnectAsync(silo.Url, options, Given.Cancellation);
            Assert.Equal(ids.Values, (await owner.ListAsync(Given.Cancellation)).Select(status => status.Id));
        }
    }

    private static Task<string> Embedded(Study study) =>
        Lab.Embedded(JsonSerializer.Serialize(study, StudyJson.Options));

    private static JsonNode? Tree(StudyResult result) => JsonNode.Parse(Given.Bytes(result));

    /// <summary>A later version may add paths, but must keep every old one as it was.</summary>
    private static void AssertContains(JsonNode? old, JsonNode? now)
    {
        switch (old)
        {
            case JsonObject members:
                Assert.All(members, member => AssertContains(member.Value, now![member.Key]));
                break;
            case JsonArray items:
                Assert.Equal(items.Count, now!.AsArray().Count);
                Assert.All(items, (item, i) => AssertContains(item, now[i]));
                break;
            default:
                Assert.Equal(old?.ToJsonString(), now?.ToJsonString());
                break;
        }
    }

    /// <summary>Returns the flags that serve the restored database.</summary>
    private async Task<string[]> Restore(string kind, string dump)
    {
        if (kind == "postgres")
        {
            string database = await postgres.CreateDatabase();
            await Postgres.Execute(database, dump);
            return ["--database", database];
        }

        Directory.CreateDirectory(scratch["server"]);
        await using var connection = new SqliteConnection($"Data Source={scratch["server/state.db"]};Pooling=false");
        await connection.OpenAsync(Given.Cancellation);
        await using var command = new SqliteCommand(dump, connection);
        await command.ExecuteNonQueryAsync(Given.Cancellation);
        return ["--state", scratch.Folder];
    }
}
