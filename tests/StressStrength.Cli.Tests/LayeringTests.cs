using System.Xml.Linq;

namespace StressStrength.Cli.Tests;

public class LayeringTests
{
    [Theory]
    [InlineData("contracts/StressStrength.Studies")]
    [InlineData("contracts/StressStrength.Contracts", "Studies")]
    [InlineData("statistics/StressStrength.Statistics", "Studies")]
    [InlineData("formats/StressStrength.Formats", "Studies")]
    [InlineData("grains/StressStrength.Grains", "Contracts", "Statistics")]
    [InlineData("silo/StressStrength.Silo", "Formats", "Grains")]
    [InlineData("client/StressStrength.Client", "Contracts")]
    [InlineData("client/StressStrength.Cli", "Client", "Formats", "Silo")]
    public void References_point_one_way(string project, params string[] allowed) =>
        Assert.Equal(
            allowed.Select(name => $"StressStrength.{name}"),
            References(project, "ProjectReference").Select(Path.GetFileNameWithoutExtension).Order()
        );

    [Theory]
    [InlineData("contracts/StressStrength.Studies")]
    [InlineData("statistics/StressStrength.Statistics", "MathNet.Numerics")]
    [InlineData("client/StressStrength.Client", "Microsoft.Orleans.Client")]
    public void The_inner_projects_take_no_other_packages(string project, params string[] allowed) =>
        Assert.Equal(allowed, References(project, "PackageReference"));

    private static IEnumerable<string> References(string project, string kind) =>
        XDocument
            .Load(Path.Combine(Given.Root, project, $"{Path.GetFileName(project)}.csproj"))
            .Descendants(kind)
            .Select(reference => reference.Attribute("Include")!.Value)
            .Order();
}
