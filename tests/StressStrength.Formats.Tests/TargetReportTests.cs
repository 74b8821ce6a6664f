using System.Net;
using StressStrength.Formats.Output;
using StressStrength.Studies;

namespace StressStrength.Formats.Tests;

/// <summary>The figures are made up, so that each can be found again in a report.</summary>
public class TargetReportTests
{
    private const string Samples = """
        strength: {data: [3, 4, 6]}
        stress: {data: [1, 2, 5]}
        """;

    private static readonly MethodResult Half = new() { Estimate = 0.5, Lower = 0.25, Upper = 0.75 };

    public static TheoryData<string> Formats => ["md", "tex", "html"];

    [Theory]
    [InlineData("md", "| mle | -1234568 | 12.5 | -1234588 |  |")]
    [InlineData("md", "| bayes | 2.5e-12 |  |  |  |")]
    [InlineData("md", "with 95% lower bounds on margin")]
    [InlineData("md", "| ceiling | 2 | 0 | 0.125 |")]
    [InlineData("md", "For bayes: LINEX loss with c = -2.")]
    [InlineData("tex", @"bayes & $2.5 \times 10^{-12}$")]
    [InlineData("html", "Estimates of margin, with 95% lower bounds on margin")]
    [InlineData("csv", "study,mle,targets.margin.lower,-1234588.4,")]
    [InlineData("csv", "study,,fit.samples.ceiling.parameters.rate,0.125,")]
    [InlineData("csv", "study,,fit.pairs.tau,0.5,")]
    [InlineData("csv", "study,bayes,options,,LINEX loss with c = -2")]
    public void An_analysis_shows_targets_of_any_size_further_samples_and_options(string format, string text) =>
        Assert.Contains(text, Text(Analysis(), format), StringComparison.Ordinal);

    [Fact]
    public void Pivots_are_counted_as_draws_and_a_lower_bound_on_R_is_an_upper_one_on_failure()
    {
        string text = Text(
            Results.Of("""
                model: {family: exponential}
                strength: {data: [5100, 6200, 5800]}
                stress: {data: [1, 2, 3]}
                bound: lower
                methods: [{method: pivotal, draws: 200}]
                """),
            "md");
        Assert.Contains("200 draws", text, StringComparison.Ordinal);
        Assert.Contains("1 − R, with 95% upper bounds", text, StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Dependent_pairs_are_said_to_be_so(string format)
    {
        string text = Text(Analysis(), format);
        Assert.Matches("(?s)paired by a clayton copula.*in the same pair.*theta is 2 .*tau is 0.500", text);
        Assert.DoesNotMatch("NaN|Infinity", text);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void An_analysis_with_no_model_has_an_answer_and_no_fit(string format)
    {
        var result = new StudyResult
        {
            Study = Given.Study($"{Samples}\nmethods: [{{method: mann-whitney, name: ranks}}]"),
            Methods = new Dictionary<string, MethodResult> { ["ranks"] = Half },
        };
        Assert.Matches("(?s)Model: no distribution is assumed.*By ranks", Text(result, format));
        Assert.DoesNotContain("The fit", Text(result, format), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("md", "| gap | -0.75 | mean(stress) - 1 |")]
    [InlineData("csv", "study,,targets.gap.true,-0.75,")]
    public void Given_distributions_list_their_targets(string format, string text)
    {
        StudyResult result = Results.Of(
            "model: {family: exponential}\nstrength: {parameters: {rate: 1}}\nstress: {parameters: {rate: 4}}");
        result = result with
        {
            Study = result.Study with { Targets = Given.Study("targets: {gap: mean(stress) - 1}").Targets },
            Targets = new Dictionary<string, TargetResult> { ["gap"] = new() { Range = "real", True = -0.75 } },
        };
        Assert.Contains(text, Text(result, format), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("md", "## Bias and MSE for b10 = strength.quantile(0.1)")]
    [InlineData("md", "| 0.9 | 1250 | -3.0000 | -6.0000 |")]
    [InlineData("tex", "b10 = 1250, 100 replications")]
    [InlineData("html", "The worst cells for b10")]
    [InlineData("csv", ",a,0,targets.b10.bias,-3,0.002,")]
    [InlineData("csv", ",,,targets.b10.true,1250,,")]
    public void A_simulation_shows_each_target_as_it_does_R_with_the_methods_that_apply(string format, string text)
    {
        StudyResult result = Made.Simulation("targets: {b10: strength.quantile(0.1)}\nvary: [{level: [0.8, 0.9]}]");
        var methods = new Dictionary<string, MethodMeasures> { ["a"] = Made.Method(-3) };
        var scenarios = result.Scenarios!.Select((scenario, i) => scenario with
        {
            Targets = new Dictionary<string, TargetMeasures> { ["b10"] = new() { True = 1250 * i, Methods = methods } },
        });
        Assert.Contains(text, Text(result with { Scenarios = [.. scenarios] }, format), StringComparison.Ordinal);
    }

    private static StudyResult Analysis()
    {
        const string More = """
            bound: lower
            model: {family: exponential}
            pairs: {copula: clayton}
            samples: {ceiling: {data: [7, 9]}}
            targets: {margin: mean(strength) - mean(stress)}
            methods: [{method: mle, name: mle}, {method: lindley, name: bayes, loss: {linex: -2}}]
            """;
        static SideFit Side(long failures, double rate) =>
            new()
            {
                Family = "exponential",
                Failures = failures,
                Parameters = new Dictionary<string, double> { ["rate"] = rate },
            };
        var margin = new Dictionary<string, MethodResult>
        {
            ["mle"] = new() { Estimate = -1234567.89, StandardError = 12.5, Lower = -1234588.4 },
            ["bayes"] = new() { Estimate = 2.5e-12 },
        };
        return new StudyResult
        {
            Study = Given.Study($"{Samples}\n{More}"),
            Methods = new Dictionary<string, MethodResult> { ["mle"] = Half, ["bayes"] = new() { Estimate = 0.6 } },
            Targets = new Dictionary<string, TargetResult> { ["margin"] = new() { Range = "real", Methods = margin } },
            Fit = new FitResult
            {
                Strength = Side(3, 0.25),
                Stress = Side(3, 0.375),
                Samples = new Dictionary<string, SideFit> { ["ceiling"] = Side(2, 0.125) },
                Pairs = new PairsFit { Theta = 2, StandardError = 0.4, Tau = 0.5 },
            },
        };
    }

    private static string Text(StudyResult result, string format)
    {
        using var stream = new MemoryStream();
        ResultFormat.Named(format)!.Write(stream, result, _ => null);
        return WebUtility.HtmlDecode(System.Text.Encoding.UTF8.GetString(stream.ToArray()));
    }
}
