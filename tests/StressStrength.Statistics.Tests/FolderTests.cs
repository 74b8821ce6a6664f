using System.Text.RegularExpressions;

namespace StressStrength.Statistics.Tests;

/// <summary>
/// Each folder is a namespace, and sibling namespaces cannot see each other unless they are named. So what a folder
/// names is all that it can use.
/// </summary>
public partial class FolderTests
{
    private static readonly string[] Order = ["Numerics", "Expressions", "Families", "Samples", "Models", "Fitting", "Methods", "Jobs"];
    private static readonly string Project = Path.Combine(Given.Root, "statistics", "StressStrength.Statistics");

    public static TheoryData<string> Folders => [.. Order];

    [GeneratedRegex(@"(?<=\bStatistics\.)\w+|(?<![\w.])(Expressions|Models|Fitting|Jobs)(?=\.[A-Z])|\b(Calculator|Engine)\b")]
    private static partial Regex Named { get; }

    [Theory]
    [MemberData(nameof(Folders))]
    public void A_folder_uses_only_those_before_it(string folder) =>
        Assert.All(Directory.GetFiles(Path.Combine(Project, folder), "*.cs", SearchOption.AllDirectories), file =>
        {
            string text = File.ReadAllText(file).Replace("MathNet.Numerics.Statistics", "", StringComparison.Ordinal);
            Assert.Contains($"namespace StressStrength.Statistics.{folder};", text, StringComparison.Ordinal);
            Assert.Empty(Named.Matches(text).Select(match => match.Value).Except(Order[..(Array.IndexOf(Order, folder) + 1)]));
        });

    [Fact]
    public void Only_the_two_entry_points_stand_outside_the_folders()
    {
        Assert.Equal(["Calculator.cs", "Engine.cs"], Directory.GetFiles(Project, "*.cs").Select(Path.GetFileName).Order());
        Assert.Empty(Directory.GetDirectories(Project).Select(Path.GetFileName).Except([.. Order, "bin", "obj"]));
    }
}
