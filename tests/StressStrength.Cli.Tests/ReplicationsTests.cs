using System.Globalization;
using StressStrength.Studies;

namespace StressStrength.Cli.Tests;

public class ReplicationsTests
{
    [Fact]
    public async Task The_rows_are_the_replications_that_a_run_counts_even_under_a_precision()
    {
        // The first scenario's estimates spread the more, and a third of the second's tests see no failure.
        const string More = """
            precision: {bias: 0.002}
            vary: [{strength.plan.maxTime: [2, 0.3], stress.parameters.scale: [1, 0.01]}]
            """;
        using var scratch = new Scratch();
        string study = scratch.Write("study.yaml", Given.Simulation(100_000, More));
        StudyResult result = (await Tool.Run(study)).Result;
        string[][] rows =
            [.. (await Tool.Call("replications", study)).Succeeded().Split('\n').Select(row => row.Split(','))];
        Assert.NotEqual(result.Scenarios![0].Replications, result.Scenarios[1].Replications);
        Assert.All(result.Scenarios, (scenario, number) =>
        {
            var own = rows.Where(row => row[0] == $"{number}" && row[4] == "logit").ToLookup(row => row[10] is "");
            MethodMeasures logit = scenario.Methods["logit"];
            Assert.Equal(scenario.Replications, own.Sum(group => group.Count()));
            Assert.Equal(logit.Failed.Values.Sum(), own[false].Count());
            Assert.Equal(logit.Mean.Value!.Value, own[true].Average(row => Number(row[6])), 1e-12);
            Assert.Equal(logit.Length!.Value!.Value, own[true].Average(row => Number(row[9]) - Number(row[8])), 1e-12);
        });
    }

    [Fact]
    public async Task One_scenario_goes_to_a_CSV_and_a_zip_plot_and_an_earlier_export_is_replaced()
    {
        using var scratch = new Scratch();
        string study = scratch.Write("study.yaml", Given.Simulation(30, "vary: [{level: [0.8, 0.9]}]"));
        (await Tool.Call("replications", study, "--out", scratch["r.csv"])).Succeeded();
        (await Tool.Call("replications", study, "--scenario", "1", "--out", scratch["r.csv"], scratch["r.html"]))
            .Succeeded();
        Assert.Equal(1 + (2 * 30), File.ReadLines(scratch["r.csv"]).Count());
        Assert.Matches(
            "(?s)90% intervals.*Zip plot: logit", await File.ReadAllTextAsync(scratch["r.html"], Given.Cancellation));
    }

    [Theory]
    [InlineData("--scenario", "2", "must be from 0 to 1")]
    [InlineData("--out", "r.html", "Choose it with --scenario")]
    [InlineData("--out", "r.json", "Use .csv or .html")]
    [InlineData("--out", "loads.csv", "may hold data")]
    public async Task A_bad_flag_is_refused(string flag, string value, string phrase)
    {
        using var scratch = new Scratch();
        scratch.Write("loads.csv", "load\n310\n");
        string study = scratch.Write("study.yaml", Given.Simulation(30, "vary: [{level: [0.8, 0.9]}]"));
        Outcome outcome = await Tool.Call("replications", study, flag, flag == "--out" ? scratch[value] : value);
        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains(phrase, outcome.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_saved_result_takes_another_table_as_if_it_had_run_with_it()
    {
        const string Vary = "vary: [{level: [0.8, 0.9]}]",
            Table = "{rows: [method], columns: [level], measures: [length]}";
        using var scratch = new Scratch();
        string study = scratch.Write("study.yaml", Given.Simulation(30, $"{Vary}\ntable: {Table}"));
        (await Tool.Run(study, "--out", scratch["r.json"], scratch["run.md"])).Succeeded();
        (await Tool.Call("report", scratch["r.json"], "--table", "{rows: [level]}", "--out", scratch["r.json"]))
            .Succeeded();
        (await Tool.Call("report", scratch["r.json"], "--table", Table, "--out", scratch["again.md"])).Succeeded();
        Assert.Contains("| method | level = 0.8 | level = 0.9 |", File.ReadLines(scratch["run.md"]));
        Assert.Equal(File.ReadLines(scratch["run.md"]), File.ReadLines(scratch["again.md"]));
        Assert.Equal(2, (await Tool.Call("report", scratch["r.json"], "--table", "{rows: [units]}")).ExitCode);
        Assert.Contains("this is not a result", (await Tool.Call("report", study)).Errors, StringComparison.Ordinal);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
