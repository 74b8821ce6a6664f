using System.Text.Json;
using System.Text.Json.Nodes;

namespace StressStrength.Cli.Tests.Released;

/// <summary>What the released version left in tests/fixtures, and what it means to keep it.</summary>
internal static class Release
{
    /// <summary>About the last printed digit: absolute up to 1, and relative beyond.</summary>
    private const double Tolerance = 5e-4;

    public static string Folder { get; } = Path.Combine(Given.Root, "tests", "fixtures", "release-0.1.0");

    public static string[] Lines(string file) => File.ReadAllLines(Path.Combine(Folder, file));

    /// <summary>
    /// Every old path is there and has its value, unless that is free to change. Warnings may come and go.
    /// </summary>
    public static void AssertKept(JsonNode? old, JsonNode? now, Func<string[], JsonNode?, bool> isFree)
    {
        var found = Leaves(now, []).ToDictionary(leaf => string.Join('/', leaf.Path), leaf => leaf.Value);
        Assert.All(Leaves(old, []).Where(leaf => !leaf.Path.Contains("warnings")), leaf =>
        {
            string path = string.Join('/', leaf.Path);
            Assert.True(found.TryGetValue(path, out JsonNode? value), $"{path} is gone.");
            Assert.True(
                isFree(leaf.Path, leaf.Value) || Agree(leaf.Value, value),
                $"{path} was {leaf.Value?.ToJsonString()}, and is {value?.ToJsonString()}."
            );
        });
    }

    /// <summary>A number written in digits alone is a count or a setting, and must be exact.</summary>
    private static bool Agree(JsonNode? old, JsonNode? now) =>
        JsonNode.DeepEquals(old, now)
        || (
            (old?.GetValueKind(), now?.GetValueKind()) is (JsonValueKind.Number, JsonValueKind.Number)
            && !long.TryParse(old!.ToJsonString(), out _)
            && Math.Abs((double)now! - (double)old) <= Tolerance * Math.Max(1, Math.Abs((double)old))
        );

    private static IEnumerable<(string[] Path, JsonNode? Value)> Leaves(JsonNode? node, string[] path) =>
        node switch
        {
            JsonObject members => members.SelectMany(member => Leaves(member.Value, [.. path, member.Key])),
            JsonArray items => items.SelectMany((item, i) => Leaves(item, [.. path, $"{i}"])),
            _ => [(path, node)],
        };
}
