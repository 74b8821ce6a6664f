using System.Text.Json;
using System.Text.Json.Nodes;

namespace StressStrength.Cli.Tests.Released;

public class ResultTests
{
    private static readonly string Folder = Path.Combine(Release.Folder, "examples");

    public static TheoryData<string> Studies =>
        [
            .. Directory
                .GetFiles(Folder, "*.yaml", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(Folder, path))
                .Order(),
        ];

    [Theory]
    [MemberData(nameof(Studies))]
    public async Task A_released_study_keeps_its_figures_but_for_wording_and_a_samplers_draws(string study)
    {
        string path = Path.Combine(Folder, study);
        Release.AssertKept(
            JsonNode.Parse(await File.ReadAllTextAsync(Path.ChangeExtension(path, "json"), Given.Cancellation)),
            JsonNode.Parse((await Tool.Run(path)).Succeeded()),
            (keys, old) => old?.GetValueKind() == JsonValueKind.String || keys.Contains("mcmc")
        );
    }
}
