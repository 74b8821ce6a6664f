namespace StressStrength.Cli.Tests;

public sealed class FitTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task With_no_family_the_best_is_analysed_and_no_file_name_enters_the_result()
    {
        Outcome outcome = await Fit("--shared", "shape", "--json");

        // The two samples are the same, so R is a half under any family.
        Assert.Equal(0.5, outcome.Result.Methods!["mle"].Estimate!.Value, 6);
        Assert.Matches($@"above best +R\s+{outcome.Result.Study.Model!.Family} ", outcome.Errors);
        Assert.Contains("rayleigh has no parameter 'shape'", outcome.Errors, StringComparison.Ordinal);
        Assert.Contains("4 failures and 1 survivor", outcome.Errors, StringComparison.Ordinal);
        Assert.DoesNotContain("rig.csv", outcome.Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_result_is_never_written_over_the_data() =>
        Assert.Contains("holds the data", (await Fit("--out", scratch["rig.csv"])).Errors, StringComparison.Ordinal);

    private Task<Outcome> Fit(params string[] flags)
    {
        string file = scratch.Write("rig.csv", "a;b\n1,5;1,5\n2;2\n2,75;2,75\n4;4\n5+;5+\n");
        string[] Side(string side, string column) => [$"--{side}", file, $"--{side}-column", column];
        return Tool.Call([
            "fit",
            .. Side("strength", "a"),
            .. Side("stress", "2"),
            "--state",
            scratch["state"],
            .. flags,
        ]);
    }
}
