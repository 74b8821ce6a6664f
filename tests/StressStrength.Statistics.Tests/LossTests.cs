using StressStrength.Studies;

namespace StressStrength.Statistics.Tests;

/// <summary>
/// Six failures in a total of 30 under a gamma(2, 2) prior give the rate a gamma(8, 32) posterior. Against a load of 3,
/// R is exp(−3 · rate), whose moments are (32 / (32 + 3k))^8.
/// </summary>
public class LossTests
{
    private const string Prior = "priors: {rate: {gamma: [2, 2]}}";

    private const string Study = """
        model: {family: exponential}
        strength: {data: [1, 2, 3, 5, 9, 10]}
        stress: {value: 3}
        targets: {rate: strength.rate}

        """;

    [Fact]
    public void Each_loss_has_its_gamma_posteriors_estimate()
    {
        StudyResult result = Compute.Analysis(Study + $$"""
            methods:
            - {method: bayes, name: linex, loss: {linex: 8}, draws: 40000, {{Prior}} }
            - {method: bayes, name: entropy, loss: {entropy: 2}, draws: 40000, {{Prior}} }
            - {method: bayes, name: joint, draws: 40000, priorDensity: strength.rate * exp(-2 * strength.rate)}
            """);
        var rate = result.Targets!["rate"].Methods!;
        Compute.AssertClose(Math.Pow(26.0 / 32, 4), result.Methods!["entropy"].Estimate, 1e-5);
        Compute.AssertClose(Math.Pow(32.0 / 35, 8), result.Methods["joint"].Estimate, 0.01);
        Compute.AssertClose(Math.Log(40.0 / 32), rate["linex"].Estimate, 0.01);
        Compute.AssertClose(Math.Sqrt(7 * 6) / 32, rate["entropy"].Estimate, 0.01);
    }

    // With the MLE t = 0.2, σ = t² / 6, ρ' = 1 / t − 2 and ℓ''' = 12 / t³. Laplace's method is Stirling's formula.
    [Theory]
    [InlineData(Prior)]
    [InlineData("priorDensity: strength.rate * exp(-2 * strength.rate)")]
    public void The_two_approximations_match_their_formulas_worked_by_hand(string prior)
    {
        var rate = Compute.Analysis(Study + $$"""
            methods: [{method: lindley, around: mle, {{prior}} }, {method: tierney-kadane, {{prior}} },
              {method: lindley, name: linex, around: mle, loss: {linex: 2}, {{prior}} }]
            """).Targets!["rate"].Methods!;
        double variance = 0.04 / 6, shift = (3 * variance) + (6 / 0.008 * variance * variance);
        Compute.AssertClose(0.2 + shift, rate["lindley"].Estimate, 1e-7);
        Compute.AssertClose(0.2 - (Math.Log(1 - (2 * shift) + (2 * variance)) / 2), rate["linex"].Estimate, 1e-7);
        Compute.AssertClose(Math.Pow(8, 8.5) / Math.Pow(7, 7.5) / Math.E / 32, rate["tierney-kadane"].Estimate, 1e-7);
    }

    // E[R^−q] = (32 / (32 − 3q))^8 ends at q = 32 / 3, and E[rate^−q] at q = 8.
    [Fact]
    public void An_estimate_that_does_not_exist_says_so()
    {
        StudyResult result = Compute.Analysis(Study + $"methods: [{{method: bayes, loss: {{entropy: 12}}, {Prior} }}]");
        Assert.Contains("does not exist", result.Methods!["bayes"].Error, StringComparison.Ordinal);
        Assert.Contains(result.Warnings,
            warning => warning.StartsWith("bayes, for rate: a few draws dominate", StringComparison.Ordinal));
    }

    [Fact]
    public void An_estimate_outside_its_own_interval_draws_a_warning() =>
        Assert.Contains(
            "bayes: the estimate lies outside its own interval.", Compute.Analysis(
                Study + $"level: 0.5\nmethods: [{{method: bayes, loss: {{linex: -30}}, {Prior} }}]").Warnings);

    // No failure in a total of 12, under gamma(0.5, 4): E[R] = (16 / 19)^0.5.
    [Theory]
    [InlineData("bayes", 1e-4)]
    [InlineData("mcmc", 0.01)]
    public void A_proper_prior_needs_no_failure(string method, double tolerance)
    {
        StudyResult result = Compute.Analysis($$"""
            model: {family: exponential}
            strength: {data: [{value: 4, survivors: 3}]}
            stress: {value: 3}
            methods: [mle, {method: {{method}}, priors: {rate: {gamma: [0.5, 4]} } }]
            """);
        Compute.AssertClose(Math.Sqrt(16.0 / 19), result.Methods![method].Estimate, tolerance);
        Assert.Equal("a sample has no failures", result.Methods["mle"].Error);
    }

    [Theory]
    [InlineData("bayes", "[shape]")]
    [InlineData("mcmc", "[]")]
    public void An_improper_prior_on_a_sample_with_no_failure_gives_no_number(string method, string shared)
    {
        StudyResult result = Compute.Analysis($$"""
            model: {family: weibull, shared: {{shared}} }
            strength: {data: [{value: 4, survivors: 3}]}
            stress: {data: [1, 2, 2.5]}
            methods: [{method: {{method}}, priors: {shape: {gamma: [2, 1]} } }]
            """);
        Assert.Contains("improper", result.Methods![method].Error, StringComparison.Ordinal);
    }

    // Under gamma priors R is a ratio of gammas, whose E[1 / R] is 1 + (a / (b − 1)) · (rate b / rate a).
    [Fact]
    public void Lindleys_approximation_at_the_mode_follows_its_loss()
    {
        string Data(double step) => string.Join(", ", Enumerable.Range(1, 60).Select(i => step * i));
        var methods = Compute.Analysis($$"""
            model: {family: exponential}
            strength: {data: [{{Data(2)}}]}
            stress: {data: [{{Data(1)}}]}
            methods: [{method: lindley, loss: {entropy: 1} }, {method: bayes, loss: {entropy: 1} }]
            """).Methods!;
        Compute.AssertClose(1 / (1 + (60.0 / 59 / 2)), methods["bayes"].Estimate, 1e-6);
        Compute.AssertClose(1 / (1 + (60.0 / 59 / 2)), methods["lindley"].Estimate, 1e-4);
    }

    [Theory]
    [InlineData("{method: bayes, loss: {linex: 0}}", "a number other than 0")]
    [InlineData("{method: bayes, loss: {linex: 1}, summary: mode}", "not both")]
    [InlineData("{method: bayes, priorDensity: 1 / strength.rte}", "'rte' at character 14")]
    [InlineData("{method: pivotal, loss: {linex: 1}}", "does not take loss")]
    public void A_bad_option_is_refused(string method, string phrase) =>
        Assert.Contains(phrase, Compute.Refusal($"{Study}methods: [{method}]").Message, StringComparison.Ordinal);
}
