using StressStrength.Studies;

namespace StressStrength.Cli.Tests;

public sealed class FitTests : IDisposable
{
    private static readonly double[] Strengths = [512, 498, 531, 545, 507, 523, 489, 538],
        Stresses = [421, 446, 433, 409, 458, 437, 415, 442];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task One_file_gives_the_choice_of_family_the_calibrated_interval_and_a_report_to_hand_on()
    {
        StudyResult result = (await Fit("--json", "--out", scratch["report.html"])).Result;
        string report = await File.ReadAllTextAsync(scratch["report.html"], Given.Cancellation);
        Candidate best = result.Fit!.Candidates![0],
            normal = result.Fit.Candidates.Single(each => each is { Strength: "normal", Stress: "normal" });

        // The maximum-likelihood normals, by hand.
        static double Variance(double[] values) => values.Average(value => Math.Pow(value - values.Average(), 2));
        double z = (Strengths.Average() - Stresses.Average()) / Math.Sqrt(Variance(Strengths) + Variance(Stresses));
        Assert.Equal(MathNet.Numerics.Distributions.Normal.CDF(0, 1, -z), normal.FailureProbability, 1e-10);
        Assert.Equal(
            8 + (8 * Math.Log(4 * Math.PI * Math.PI * Math.E * Math.E * Variance(Strengths) * Variance(Stresses))),
                normal.Aic, 1e-6);
        Assert.Equal(best.Aic, result.Fit.Aic, 1e-6);
        Assert.Equal(best.Estimate, result.Methods!["calibrated"].Estimate!.Value, 1e-8);
        Assert.Equal((best.Strength, best.Stress), (result.Fit.Strength.Family, result.Fit.Stress.Family));
        Assert.Contains(
            result.Warnings, warning => warning.Contains("families fit about equally well", StringComparison.Ordinal));
        Assert.All(
            ["from bolts.csv: 8 failures", "value, MPa", "Test of fit", "confidence band", "std. error",
                "The choice of family"], phrase =>
            Assert.Contains(phrase, report, StringComparison.Ordinal));
        Assert.DoesNotContain(scratch.Folder, report, StringComparison.Ordinal);
        Assert.Equal(Given.Bytes(result), Given.Bytes(Statistics.Calculator.Run(result.Study, Given.Cancellation)));
    }

    [Fact]
    public async Task It_takes_a_fixed_load_a_level_and_a_lower_bound()
    {
        StudyResult result =
            (await Fit("--json", "--stress-value", "490", "--strength-family", "Exponential", "--level", "0.9",
                "--bound", "lower", "--method", "exact")).Result;
        double rate = MathNet.Numerics.Distributions.Gamma.InvCDF(8, Strengths.Sum(), 0.9);

        Assert.Equal(Math.Exp(-490 * rate), result.Methods!["exact"].Lower!.Value, 1e-7);
    }

    [Fact]
    public async Task Flags_say_what_a_file_leaves_open_and_some_may_be_repeated()
    {
        string file = scratch.Write("rig.csv", "n;g;t;end\n3;A;4,5;wear\n1;A;6;crack\n2;A;9;ok\n1;B;2;wear\n1;C;3;ok");
        string flags = "--strength-column t --strength-count n --strength-decimal comma --strength-rows 2-6 "
            + "--strength-where g=A --strength-where g=C --strength-status end --strength-failure wear "
            + "--strength-failure crack --strength-survivor ok --stress-value 1 --family exponential --json";
        Outcome outcome = await Tool.Call(["fit", .. flags.Split(' '), file, "--state", scratch["state"]]);

        Assert.Equal([new(4.5, 3, 0), new(6, 1, 0), new(9, 0, 2), new(3, 0, 1)], outcome.Result.Study.Strength!.Data!);
    }

    [Theory]
    [InlineData("--stress-value 1,5", "must be a number")]
    [InlineData("--stress-value 480 --stress-column 2", "takes no other flag")]
    [InlineData("--stress-where B1", "such as group=A")]
    [InlineData("--family normal,lognormal --shared shape", "no family can be fitted")]
    public async Task A_slip_in_a_flag_is_explained(string flags, string phrase) =>
        Assert.Contains(phrase, (await Fit(flags.Split(' '))).Errors, StringComparison.Ordinal);

    [Fact]
    public async Task A_result_is_never_written_over_the_data() =>
        Assert.Contains("holds the data", (await Fit("--out", scratch["bolts.csv"])).Errors, StringComparison.Ordinal);

    private Task<Outcome> Fit(params string[] flags)
    {
        var rows = Stresses.Zip(Strengths).Select((row, i) => $"B{i},{row.First},{row.Second}\n");
        string file =
            scratch.Write("bolts.csv", $"Specimen,Applied stress (MPa),Breaking stress (MPa)\n{string.Concat(rows)}");
        return Tool.Call(["fit", file, "--state", scratch["state"], .. flags]);
    }
}
