using NetArchTest.Rules;

namespace StressStrength.Statistics.Tests;

public class FolderTests
{
    private const string Root = "StressStrength.Statistics";

    private static readonly string[] Order =
    [
        "Numerics",
        "Expressions",
        "Families",
        "Samples",
        "Models",
        "Fitting",
        "Methods",
        "Jobs",
    ];

    private static readonly string Project = Path.Combine(Given.Root, "statistics", Root);

    public static TheoryData<string> Folders => [.. Order];

    [Theory]
    [MemberData(nameof(Folders))]
    public void A_folder_uses_only_those_before_it(string folder)
    {
        Assert.All(Directory.GetFiles(Path.Combine(Project, folder), "*.cs", SearchOption.AllDirectories), file =>
            Assert.Contains($"namespace {Root}.{folder};", File.ReadAllLines(file)));
        Assert.Empty(Users(folder, [.. Order.SkipWhile(name => name != folder).Skip(1), "Calculator", "Engine"]));
    }

    [Fact]
    public void A_use_inside_a_lambda_counts()
    {
        Func<object> onlyUse = () => Expressions.Expr.True;
        Assert.NotNull(onlyUse());
        Assert.Contains(nameof(FolderTests), Types.InAssembly(typeof(FolderTests).Assembly)
            .That()
            .HaveDependencyOnAny($"{Root}.Expressions")
            .GetTypes()
            .Select(type => type.Name));
    }

    [Fact]
    public void Only_the_two_entry_points_stand_outside_the_folders()
    {
        Assert.Equal(
            ["Calculator.cs", "Engine.cs"], Directory.GetFiles(Project, "*.cs").Select(Path.GetFileName).Order());
        Assert.Empty(Directory.GetDirectories(Project).Select(Path.GetFileName).Except([.. Order, "bin", "obj"]));
    }

    /// <summary>The types of one folder whose compiled code mentions any of some others.</summary>
    private static IEnumerable<string> Users(string folder, string[] others) =>
        Types.InAssembly(typeof(Calculator).Assembly)
            .That()
            .ResideInNamespace($"{Root}.{folder}")
            .And()
            .HaveDependencyOnAny([.. others.Select(other => $"{Root}.{other}")])
            .GetTypes()
            .Select(type => type.Name);
}
