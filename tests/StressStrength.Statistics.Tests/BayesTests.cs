using MathNet.Numerics;
using StressStrength.Statistics.Jobs;
using StressStrength.Statistics.Methods;
using StressStrength.Studies;
using Beta = MathNet.Numerics.Distributions.Beta;

namespace StressStrength.Statistics.Tests;

public class BayesTests
{
    /// <summary>Exponential samples with equal totals, so that under gamma(0, 0) priors R is Beta(3, 5).</summary>
    private const string Balanced = """
        model: {family: weibull, known: {shape: 1}}
        strength: {data: [1, 2, 3, 5, 9]}
        stress: {data: [4, 6, 10]}

        """;

    [Theory]
    [MemberData(nameof(Cases.FamiliesAndPlans), MemberType = typeof(Cases))]
    public void Quadrature_and_the_sampler_find_the_same_posterior(string family, string plan)
    {
        foreach (string sharing in (string[])["baseline", "known"])
        {
            const string Methods =
                "[{method: bayes, interval: equal-tail}, {method: mcmc, interval: equal-tail, draws: 20000}]";
            var scenario = (Scenario)Compute.Job(Cases.Simulation(family, plan, sharing, Methods));
            AssertSamePosterior(Replay.Of(scenario, 0));
            AssertSamePosterior(Replay.Of(scenario, 1));
        }
    }

    [Theory]
    [InlineData("weibull", "{shape: {uniform: [0.5, 1.2]}, strength.rate: {gamma: [3, 1]}}")]
    [InlineData("weibull", "{shape: {gamma: [2, 1]}, rate: {uniform: [0.6, 0.9]}}")]
    [InlineData("inverse-weibull", "{shape: {gamma: [1, 0]}, rate: {gamma: [2, 5]}}")]
    [InlineData("inverse-weibull", "{rate: {uniform: [0, 0.5]}}")]
    [InlineData("rayleigh", "{location: {gamma: [2, 10]}, rate: {gamma: [2, 3]}}")]
    [InlineData("rayleigh", "{location: {uniform: [-3, -1]}}")]
    [InlineData("glfr", "{a: {gamma: [0.5, 2]}, b: {uniform: [0, 0.3]}, rate: {gamma: [0.1, 5]}}")]
    public void They_agree_under_informative_priors_too(string family, string priors) =>
        AssertSamePosterior(
            Replay.Of(
                (Scenario)
                    Compute.Job(
                        Cases.Simulation(
                            family,
                            "hybrid I",
                            methods: $$"""
                            [{method: bayes, interval: equal-tail, priors: {{priors}} },
                              {method: mcmc, interval: equal-tail, draws: 60000, priors: {{priors}} }]
                            """
                        )
                    ),
                0
            )
        );

    [Fact]
    public void Every_summary_of_a_beta_posterior_matches_its_closed_form()
    {
        var methods = Compute
            .Analysis(
                Balanced
                    + """
                    methods: [bayes, {method: bayes, name: median, summary: median, interval: equal-tail}, {method: bayes, name: mode, summary: mode}]
                    """
            )
            .Methods!;
        var beta = new Beta(3, 5);
        var (lower, upper) = (methods["bayes"].Lower!.Value, methods["bayes"].Upper!.Value);
        Assert.Equal(3.0 / 8, methods["bayes"].Estimate!.Value, 1e-7);
        Assert.Equal(beta.StdDev, methods["bayes"].StandardError!.Value, 1e-7);
        Assert.Equal(0.95, beta.CumulativeDistribution(upper) - beta.CumulativeDistribution(lower), 1e-5);
        Compute.AssertClose(beta.Density(lower), beta.Density(upper), 2e-3);
        Assert.Equal(0.5, beta.CumulativeDistribution(methods["median"].Estimate!.Value), 2e-5);
        Assert.Equal(0.025, beta.CumulativeDistribution(methods["median"].Lower!.Value), 1e-5);
        Assert.Equal(2.0 / 6, methods["mode"].Estimate!.Value, 1e-4);
    }

    // The modes are in the ratio 2 : 4, so r = 1/3, and the correction is (2/9) · (1/3 − 1/12).
    [Fact]
    public void Lindleys_approximation_matches_the_formula_by_hand() =>
        Assert.Equal(
            (1.0 / 3) + (2.0 / 9 / 4),
            Compute.Analysis(Balanced + "methods: [lindley]").Methods!["lindley"].Estimate!.Value,
            1e-12
        );

    // With one failure each and equal totals R is uniform, and any interval of length 0.95 is the shortest.
    [Fact]
    public void A_flat_posterior_has_an_interval_of_the_right_length()
    {
        MethodResult answer = Compute
            .Analysis(
                """
                model: {family: weibull, known: {shape: 1}}
                strength: {data: [2]}
                stress: {data: [2]}
                methods: [bayes, lindley]
                """
            )
            .Methods!["bayes"];
        Assert.Equal(0.95, answer.Upper!.Value - answer.Lower!.Value, 1e-4);
    }

    // Under gamma(0, 0) rates the marginal posterior is the profile likelihood, so a flat prior has its mode at the
    // MLE.
    [Theory]
    [InlineData("weibull", "{shape: {gamma: [1, 0]}}")]
    [InlineData("rayleigh", "{}")]
    [InlineData("glfr", "{}")]
    public void Empirical_Bayes_with_flat_priors_fixes_the_baseline_at_its_MLE(string family, string priors)
    {
        var scenario = (Scenario)
            Compute.Job(
                Cases.Simulation(
                    family,
                    "complete",
                    methods: $"[mle, {{method: empirical-bayes, summary: median, priors: {priors}}}]"
                )
            );

        // With equal failures, the posterior of logit R given the baseline is symmetric about the estimate.
        Assert.All(Enumerable.Range(0, 30).Select(index => Replay.Of(scenario, index).Methods!), methods =>
            Assert.Equal(methods["mle"].Estimate!.Value, methods["empirical-bayes"].Estimate!.Value, 1e-4)
        );
    }

    [Fact]
    public void An_improper_posterior_gets_a_message_and_the_other_methods_their_answers()
    {
        // As the shape k grows, a flat prior on the multiplier scale^k gains 1000^k on each side, and the data lose far
        // less.
        var methods = Compute
            .Analysis(
                """
                model: {family: inverse-weibull, shared: [shape]}
                strength: {data: [1000, 1100, 1300]}
                stress: {data: [900, 1000, 1250]}
                methods: [mle, {method: bayes, priors: &flat {rate: {gamma: [1, 0]}}}, {method: mcmc, priors: *flat}]
                """
            )
            .Methods!;
        Assert.Null(methods["mle"].Error);
        Assert.Contains("improper", methods["bayes"].Error, StringComparison.Ordinal);
        Assert.Contains("improper", methods["mcmc"].Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_lone_Rayleigh_failure_is_improper_with_its_own_rate_but_not_with_a_shared_one()
    {
        static string? Error(string shared) =>
            Compute
                .Analysis(
                    $$"""
                    model: {family: rayleigh, shared: {{shared}} }
                    strength: {data: [3, {value: 4, survivors: 1}]}
                    stress: {data: [1, 2, 2.5]}
                    methods: [bayes]
                    """
                )
                .Methods!["bayes"]
                .Error;
        Assert.Contains("improper", Error("[]"), StringComparison.Ordinal);
        Assert.Null(Error("[rate]"));
    }

    [Fact]
    public void GLFR_samples_that_span_hundreds_of_orders_of_magnitude_are_counted_one_way_or_the_other() =>
        Assert.Equal(
            20,
            Compute
                .Scenario(
                    """
                    replications: 20
                    model: {family: glfr, shared: [a, b]}
                    strength: {parameters: {a: 1, b: 0.5, power: 0.05}, plan: {units: 8}}
                    stress: {parameters: {a: 1, b: 0.5, power: 0.02}, plan: {units: 8}}
                    methods: [bayes]
                    """
                )
                .Replications
        );

    // SciPy gives 0.73546, with 40% of the mass on the face b = 0 and the rest on a = 0.
    [Fact]
    public void Under_spiked_priors_quadrature_finds_both_faces_and_the_sampler_admits_that_it_cannot_cross()
    {
        StudyResult result = Compute.Analysis(
            """
            model: {family: glfr, shared: [a, b]}
            strength: {data: [1.2, 2.9, 3.4, 2.2, 1.7, 2.6]}
            stress: {data: [1.1, 1.9, 2.4, 0.6, 1.4]}
            methods: [{method: bayes, priors: &vague {a: &g {gamma: [0.0001, 0.0001]}, b: *g, rate: *g}}, {method: mcmc, priors: *vague}]
            """
        );
        Assert.Equal(0.73546, result.Methods!["bayes"].Estimate!.Value, 3e-4);
        Assert.Contains(result.Warnings, warning => warning.Contains("has not mixed"));
    }

    [Fact]
    public void A_sampler_that_has_not_mixed_says_so()
    {
        Study study = Compute.Example(
            "model: {family: glfr}\nmethods: [{method: mcmc, draws: 200, burnIn: 0}]",
            "jute-10mm",
            "jute-20mm"
        );
        Assert.Contains(Compute.Analysis(study).Warnings, warning => warning.Contains("has not mixed"));
    }

    // An AR(1) chain with correlation ρ has an effective size of n (1 − ρ) / (1 + ρ).
    [Fact]
    public void The_effective_size_of_an_autoregression_matches_theory()
    {
        var random = new Random(1);
        double[][] chains =
        [
            .. Enumerable
                .Range(0, 4)
                .Select(_ => Generate.Unfold(50_000, x => (x, (0.8 * x) + random.NextDouble() - 0.5), 0.0)),
        ];
        var mixing = new Mixing(chains);
        Compute.AssertClose(200_000 / 9.0, mixing.EffectiveSize(), 0.1);
        Assert.Equal(1, mixing.RHat, 0.002);
    }

    [Theory]
    [InlineData("weibull", "{scale: {gamma: [1, 1]}}", "choices are shape, rate, strength.rate and stress.rate")]
    [InlineData("weibull", "{strength.shape: {gamma: [1, 1]}}", "takes no prior")]
    [InlineData("weibull", "{shape: {gamma: [1]}}", "[shape, rate]")]
    [InlineData("weibull", "{shape: {uniform: [2, 1]}}", "low below high")]
    [InlineData("glfr", "{a: {gamma: [0, 0]}}", "improper")]
    public void A_prior_that_cannot_be_used_is_refused(string family, string priors, string phrase) =>
        Assert.Contains(
            phrase,
            Compute
                .Refusal(Cases.Simulation(family, "complete", methods: $"[{{method: bayes, priors: {priors}}}]"))
                .Message,
            StringComparison.Ordinal
        );

    private static void AssertSamePosterior(StudyResult result)
    {
        var (exact, sampled) = (result.Methods!["bayes"], result.Methods["mcmc"]);
        double error = exact.StandardError!.Value / Math.Sqrt(sampled.EffectiveSampleSize!.Value);
        Assert.InRange(sampled.EffectiveSampleSize.Value, 1000, double.MaxValue);
        Assert.Equal(exact.Estimate!.Value, sampled.Estimate!.Value, 4.5 * error);
        Assert.Equal(exact.StandardError.Value, sampled.StandardError!.Value, 4.5 * error);

        // The error of a 2.5% point is that of a share of the draws, over the density between its two percentiles.
        double Percentile(int percent) => 1 / (1 + Math.Exp(-exact.LogitPercentiles![percent - 1]));
        double share = Math.Sqrt(0.025 * 0.975 / sampled.EffectiveSampleSize.Value);
        Assert.Equal(exact.Lower!.Value, sampled.Lower!.Value, 4.5 * share * (Percentile(3) - Percentile(2)) / 0.01);
        Assert.Equal(exact.Upper!.Value, sampled.Upper!.Value, 4.5 * share * (Percentile(98) - Percentile(97)) / 0.01);
    }
}
