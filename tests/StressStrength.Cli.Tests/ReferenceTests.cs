using System.Text.Json.Nodes;

namespace StressStrength.Cli.Tests;

/// <summary>Studies whose answers were computed by other programs; see tests/reference/README.md.</summary>
public class ReferenceTests
{
    private static readonly string Folder = Path.Combine(Given.Root, "tests", "reference");

    public static TheoryData<string> Studies =>
        [
            .. Directory
                .GetFiles(Folder, "*.yaml", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(Folder, path))
                .Order(),
        ];

    [Theory]
    [MemberData(nameof(Studies))]
    public async Task The_result_agrees_with_the_reference(string study)
    {
        string path = Path.Combine(Folder, study);
        Outcome outcome = await Tool.Run(path);
        var expected = JsonNode
            .Parse(await File.ReadAllTextAsync(Path.ChangeExtension(path, "expected.json"), Given.Cancellation))!
            .AsObject();
        if (expected.Remove("orRefusedWith", out JsonNode? reasons) && outcome.ExitCode != 0)
        {
            expected = new() { ["exitCode"] = 2, ["messageHas"] = reasons };
        }

        if (expected["exitCode"] is { } code)
        {
            Assert.Equal((int)code, outcome.ExitCode);
            Assert.All(expected["messageHas"]!.AsArray(), word =>
                Assert.Contains((string)word!, outcome.Errors, StringComparison.OrdinalIgnoreCase)
            );
            return;
        }

        JsonNode result = JsonNode.Parse(outcome.Succeeded())!;
        Assert.NotEmpty(expected);
        if (expected.Remove("warningHas", out JsonNode? words))
        {
            Assert.All(words!.AsArray(), word =>
                Assert.Contains((string)word!, $"{result["warnings"]}", StringComparison.OrdinalIgnoreCase)
            );
        }

        if (expected.Remove("mostFailed", out JsonNode? most))
        {
            JsonObject failed = result["scenarios"]![0]!["methods"]!["mle"]!["failed"]!.AsObject();
            Assert.InRange(failed.Sum(count => (int)count.Value!), 0, (int)most!);
        }
        Assert.All(expected, entry =>
        {
            JsonNode actual = entry
                .Key.Split('.')
                .Aggregate(result, (node, key) => (int.TryParse(key, out int i) ? node[i] : node[key])!);
            var (value, tolerance) = entry.Value is JsonArray pair
                ? ((double)pair[0]!, (double)pair[1]!)
                : ((double)entry.Value!, 0);
            Assert.Equal(value, (double)actual, tolerance);
        });
    }
}
