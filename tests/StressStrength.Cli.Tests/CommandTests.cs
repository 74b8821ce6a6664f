using StressStrength.Studies;

namespace StressStrength.Cli.Tests;

public sealed class CommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public static TheoryData<string> Examples =>
        [
            .. Directory
                .GetFiles(Path.Combine(Given.Root, "examples"), "*.yaml", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(Given.Root, path))
                .Order(),
        ];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task The_first_example_prints_a_readable_summary_and_can_write_its_JSON()
    {
        string summary = (
            await ToolProcess.Call(
                "run",
                "examples/carbon-fibres.yaml",
                "--state",
                scratch["state"],
                "--out",
                scratch["r.json"]
            )
        ).Succeeded();
        Assert.Matches(@"strength +45 +24 +4\.3422 +1\.8576", summary);
        Assert.Matches(@"logit +0\.2207 +0\.0425 +0\.1486 +0\.3148", summary);
        Assert.StartsWith(
            "{\n  \"formatVersion\": 1,",
            await File.ReadAllTextAsync(scratch["r.json"], Given.Cancellation),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public async Task Every_example_is_valid(string example) =>
        Assert.Contains(" is valid", (await Tool.Call("check", example)).Succeeded(), StringComparison.Ordinal);

    [Fact]
    public async Task Check_counts_the_scenarios_and_the_fits()
    {
        string output = (await Tool.Call("check", "examples/hybrid-coverage.yaml")).Succeeded();
        Assert.Contains("6 scenarios of 10,000 replications, 15,060,000 fits", output, StringComparison.Ordinal);
        Assert.Contains(
            "5  strength.plan.failures 30, strength.plan.maxTime 2, weaker stress",
            output,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task Replay_shows_the_replication_that_a_run_counted()
    {
        string study = scratch.Write("s.yaml", Given.Simulation(1, "vary: [{stress.parameters.scale: [2, 1]}]"));
        StudyResult replay = (
            await Tool.Call("replay", study, "--scenario", "1", "--replication", "0", "--json")
        ).Result;
        StudyResult run = (await Tool.Run(study)).Result;
        Assert.Equal(run.Scenarios![1].Methods["mle"].Mean.Value!.Value, replay.Methods!["mle"].Estimate!.Value, 1e-15);
        Assert.Equal(6, replay.Study.Stress!.Data!.Sum(row => row.Failures));
    }

    [Fact]
    public async Task Different_studies_run_at_once_but_the_same_one_does_not()
    {
        string endless = scratch.Write("endless.yaml", Given.Simulation(1_000_000_000));
        using var first = new ToolProcess(["run", endless, "--threads", "1", "--state", scratch["state"]]);
        await first.Says("%");
        (
            await Tool.Call("run", scratch.Write("short.yaml", Given.Simulation(10)), "--state", scratch["state"])
        ).Succeeded();
        Outcome twin = await Tool.Call("run", endless, "--state", scratch["state"]);
        Assert.Equal(1, twin.ExitCode);
        Assert.Contains("Another stress-strength is using", twin.Errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("run absent.yaml", "no such file")]
    [InlineData("run examples", "is a folder")]
    [InlineData("run", "Required argument")]
    [InlineData("run --bogus", "--bogus is not a flag")]
    [InlineData("run examples/carbon-fibres.yaml --out r.json --jsno", "--jsno is not a flag")]
    [InlineData("run examples/carbon-fibres.yaml --out examples/carbon-fibres.yaml", "the study itself")]
    [InlineData("run examples/carbon-fibres.yaml --state README.md", "must name a folder")]
    [InlineData("launch", "'launch'")]
    [InlineData("run examples/carbon-fibres.yaml --threads 0", "from 1 to")]
    [InlineData("run examples/carbon-fibres.yaml --out absent/r.json", "cannot be written")]
    [InlineData("check examples/data/jute-10mm.csv", "jute-10mm.csv:1:")]
    [InlineData("replay examples/carbon-fibres.yaml --replication 0", "not a simulation")]
    [InlineData("replay examples/hybrid-coverage.yaml --scenario 6 --replication 0", "from 0 to 5")]
    public async Task Bad_input_exits_with_2_and_a_message_alone(string command, string phrase)
    {
        Outcome outcome = await Tool.Call(command.Split(' '));
        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains(phrase, outcome.Errors, StringComparison.Ordinal);
        Assert.DoesNotContain("   at ", outcome.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_impossible_plan_is_reported_with_its_file_and_line()
    {
        string study = scratch.Write(
            "study.yaml",
            Given.Simulation(5).Replace("removals: first", "removals: [1, 0*5]", StringComparison.Ordinal)
        );
        Outcome outcome = await ToolProcess.Run(study);
        Assert.Equal(2, outcome.ExitCode);
        Assert.Equal(
            $"{study}:4: stress.plan.removals sum to 1, but 10 units less 6 failures leaves 4.",
            outcome.Errors.Trim()
        );
    }
}
