using System.Text.Json;
using StressStrength.Cli.Sizing;
using StressStrength.Formats.Input;
using StressStrength.Studies;

namespace StressStrength.Cli.Tests;

public class SizeTests
{
    private const string Planned = """
        replications: 20000
        model: {family: exponential}
        strength: {parameters: {rate: 1}, plan: {units: 10}}
        stress: {parameters: {rate: 4}, plan: {units: 10}}
        methods: [exact, mle]
        bound: lower
        demonstrate: 0.65
        """;

    [Theory]
    [InlineData(1)]
    [InlineData(10)]
    [InlineData(400)]
    [InlineData(99_999)]
    public async Task A_length_of_2_over_root_n_falls_to_a_tenth_at_400_from_any_start(int guess)
    {
        SizeAnswer answer = await Search("length=0.1", size => 2 / Math.Sqrt(size), least: 3).From(guess);
        Assert.Equal((400, 0), (answer.Size, answer.Warnings.Count));
        Assert.Contains(399, answer.Tried.Select(each => each.Size));
    }

    [Fact]
    public async Task A_goal_met_at_the_least_valid_size_says_what_rules_out_less()
    {
        SizeAnswer answer = await Search("power=0.8", _ => 0.9, least: 7).From(30);
        Assert.Equal("7 is the least size that is valid. At 6, it is invalid.", Assert.Single(answer.Warnings));
    }

    [Fact]
    public async Task The_largest_valid_size_is_tried_before_the_goal_is_given_up()
    {
        Assert.Equal(29, (await Search("power=0.29", size => size / 100.0, most: 30).From(10)).Size);
        var fault = await Assert.ThrowsAsync<InputException>(
            () => Search("power=0.31", size => size / 100.0, most: 30).From(10));
        Assert.EndsWith("at 30 it is 0.3. At 31, it is invalid.", fault.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_measure_that_has_stopped_improving_ends_the_search()
    {
        var fault = await Assert.ThrowsAsync<InputException>(() => Search("coverage=0.99", _ => 0.95).From(10));
        Assert.Contains(
            "at 1,280 it is 0.95. It has not improved since size 80", fault.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_size_within_two_errors_of_the_goal_puts_the_answer_in_doubt()
    {
        SizeAnswer answer = await Search("power=0.505", size => size / 100.0, mcse: 0.004).From(10);
        Assert.Equal(51, answer.Size);
        Assert.Contains("in doubt: at size 50 and 51,", Assert.Single(answer.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_size_for_a_power_is_that_of_the_F_distribution()
    {
        // The estimated odds over the true odds are F(2n, 2n), which gives a power of 0.79 at 21 and 0.81 at 22.
        using var scratch = new Scratch();
        Outcome outcome = await Size(scratch, Planned, "power=0.8", "--json", "--out", scratch["sizes.md"]);
        var answer = JsonSerializer.Deserialize<SizeAnswer>(outcome.Succeeded(), StudyJson.Options)!;
        Assert.Equal(22, answer.Size);
        Assert.Matches(
            @"\| 22 \|.* 0\.8[01]\d+ \|", await File.ReadAllTextAsync(scratch["sizes.md"], Given.Cancellation));
        Assert.Empty(Directory.GetDirectories(scratch["runs"]));
    }

    [Theory]
    [InlineData("", "", "power", "written like power=0.8")]
    [InlineData("", "", "powr=0.8", "The nearest is 'power'")]
    [InlineData("", "", "power=80", "between 0 and 1")]
    [InlineData("demonstrate: 0.65", "", "power=0.8", "demonstrate: 0.8")]
    [InlineData("bound: lower", "vary: [{level: [0.8, 0.9]}]", "power=0.8", "study.yaml:6: vary spans several")]
    [InlineData("0.65", "0.85", "power=0.8", "the true R, 0.8, is not above the 0.85")]
    [InlineData("[exact,", "[umvue,", "length=0.1", "'umvue', does not have it")]
    [InlineData("[exact,", "[umvue,", "power=0.8", "'umvue', does not have it")]
    public async Task A_goal_that_makes_no_sense_is_refused(string old, string now, string goal, string phrase)
    {
        using var scratch = new Scratch();
        Outcome outcome = await Size(scratch, old is "" ? Planned : Planned.Replace(old, now), goal);
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(phrase, outcome.Errors, StringComparison.Ordinal);
    }

    private static Task<Outcome> Size(Scratch scratch, string study, string goal, params string[] flags) =>
        Tool.Call([
            "size", scratch.Write("study.yaml", study), "--set", "strength.plan.units", "stress.plan.units",
            "--until", goal, "--state", scratch.Folder, .. flags,
        ]);

    private static SizeSearch Search(
        string goal, Func<int, double> measure, int least = 1, int most = int.MaxValue, double mcse = 0)
    {
        Task<SizeTry> Simulate(int size)
        {
            Assert.InRange(size, least, most);
            return Task.FromResult(new SizeTry(size, measure(size), mcse));
        }

        return new(Goal.Parse(goal), size => size >= least && size <= most ? null : "it is invalid.", Simulate);
    }
}
