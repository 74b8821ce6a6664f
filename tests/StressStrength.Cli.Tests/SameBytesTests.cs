using System.Text.Json;
using StressStrength.Studies;

namespace StressStrength.Cli.Tests;

public sealed class SameBytesTests : IDisposable
{
    private const string Methods = "methods: [mle, {method: boot-t, resamples: 99}]\n";

    /// <summary>One run serves both signals.</summary>
    private static string? uninterrupted;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("examples/carbon-fibres.yaml")]
    [InlineData("tests/reference/core/inverse-weibull-unified.yaml")]
    [InlineData("tests/reference/core/weibull-bootstrap.yaml")]
    [InlineData("tests/reference/beyond/weibull-formula.yaml")]
    public async Task Threads_and_vector_width_change_nothing(string study)
    {
        string expected = (await Tool.Run(study, "--threads", "1")).Bytes;
        Assert.Equal(expected, (await Tool.Run(study, "--threads", "9")).Bytes);
        Assert.Equal(expected, (await ToolProcess.Run(study, ("DOTNET_EnableAVX512", "0"))).Bytes);
    }

    [Fact]
    public async Task A_compiled_model_and_its_sampler_give_the_same_bytes_on_two_four_and_eight_lanes()
    {
        string study = scratch.Write(
            "typed.yaml",
            """
            replications: 21
            families: {lindley: {parameters: {t: positive}, survival: (1 + t * x / (1 + t)) * exp(-t * x)}}
            strength: {family: lindley, parameters: {t: 0.5}, plan: {units: 12, failures: 9, maxTime: 6}}
            stress: {family: lognormal, parameters: {meanLog: 0, sdLog: 0.7}, plan: {units: 10}}
            methods: [mle, profile, {method: mcmc, draws: 400, burnIn: 100}, {method: calibrated, resamples: 39}]
            """
        );
        string expected = (await Tool.Run(study, "--threads", "1")).Bytes;
        Assert.Equal(expected, (await Tool.Run(study, "--threads", "9")).Bytes);
        Assert.Equal(expected, (await ToolProcess.Run(study, ("DOTNET_EnableAVX512", "0"))).Bytes);
        Assert.Equal(expected, (await ToolProcess.Run(study, ("DOTNET_MaxVectorTBitWidth", "128"))).Bytes);
    }

    [Fact]
    public async Task A_scenario_and_a_method_are_unchanged_when_others_are_added()
    {
        StudyResult alone = (await Tool.Run(scratch.Write("a.yaml", Given.Simulation(3000, Methods)))).Result;
        StudyResult among = (
            await Tool.Run(
                scratch.Write(
                    "b.yaml",
                    Given.Simulation(
                        3000,
                        "methods: [boot-p, {method: boot-t, resamples: 99}]\nvary: [{stress.parameters.scale: [2, 1]}]"
                    )
                )
            )
        ).Result;
        Assert.Equal(
            JsonSerializer.Serialize(alone.Scenarios![0].Methods["boot-t"]),
            JsonSerializer.Serialize(among.Scenarios![1].Methods["boot-t"])
        );
    }

    [Theory]
    [InlineData("tests/reference/beyond/calibrated.yaml")]
    [InlineData("tests/reference/beyond/precision.yaml")]
    public async Task The_library_gives_what_the_command_does(string study)
    {
        StudyResult result = (await Tool.Run(study)).Result;
        Assert.Equal(Given.Bytes(result), Given.Bytes(Statistics.Calculator.Run(result.Study, Given.Cancellation)));
    }

    [Fact]
    public async Task The_study_in_a_result_gives_that_result_again()
    {
        Outcome first = await Tool.Run("examples/carbon-fibres.yaml");
        string again = scratch.Write("again.json", JsonSerializer.Serialize(first.Result.Study, StudyJson.Options));
        Assert.Equal(first.Bytes, (await Tool.Run(again)).Bytes);
    }

    [Theory]
    [InlineData("KILL", 137)]
    [InlineData("TERM", 130)]
    public async Task A_run_that_is_stopped_resumes_and_then_removes_its_checkpoint(string signal, int exitCode)
    {
        string study = scratch.Write(
            "long.yaml",
            Given.Simulation(75_000, Methods + "vary: [{stress.parameters.scale: [2, 1]}]")
        );
        string[] command = ["run", study, "--json", "--state", scratch["state"]];
        using (var first = new ToolProcess([.. command, "--threads", "1"]))
        {
            await first.Says("%");
            first.Signal(signal);
            Assert.Equal(exitCode, (await first.Exit()).ExitCode);
        }

        Outcome resumed = await Tool.Call(command);
        Assert.InRange(resumed.Result.Run!.Restored, 1, 149_999);
        Assert.Empty(Directory.GetFiles(scratch["state"], "*", SearchOption.AllDirectories));
        uninterrupted ??= (await Tool.Run(study)).Bytes;
        Assert.Equal(uninterrupted, resumed.Bytes);
    }
}
