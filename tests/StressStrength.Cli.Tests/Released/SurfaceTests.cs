using System.Text.RegularExpressions;

namespace StressStrength.Cli.Tests.Released;

public class SurfaceTests
{
    [Fact]
    public Task Every_released_command_still_has_its_flags() =>
        Assert.AllAsync(Release.Lines("commands.txt"), async line =>
        {
            string[] halves = line.Split(": ");
            string help = (await Tool.Call([.. halves[0].Split(' ').Skip(1), "--help"])).Succeeded();

            // An unknown command would get its parent's help.
            Assert.Matches($@"Usage:\s+\S+{halves[0]["stress-strength".Length..]} [<\[]", help);
            Assert.All(halves[1].Split(' '), flag =>
                Assert.Matches(new Regex($@"^  (-\S+, )*{flag}[ ,]", RegexOptions.Multiline), help)
            );
        });

    // The build holds each package to its lists, so the lists are its public surface.
    [Theory]
    [InlineData("contracts/StressStrength.Studies")]
    [InlineData("statistics/StressStrength.Statistics")]
    [InlineData("client/StressStrength.Client")]
    public void Every_released_member_is_still_public(string project)
    {
        string[] members =
        [
            .. Directory.GetFiles(Path.Combine(Given.Root, project), "PublicAPI.*.txt").SelectMany(File.ReadLines),
        ];
        Assert.Empty(Release.Lines($"public-api/{Path.GetFileName(project)}.txt").Except(members));
        Assert.DoesNotContain(members, member => member.StartsWith("*REMOVED*", StringComparison.Ordinal));
    }
}
