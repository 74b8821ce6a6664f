using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using StressStrength.Statistics.Fitting;
using StressStrength.Studies;

namespace StressStrength.Statistics.Tests;

public class TargetTests
{
    private const double Z = 1.959963984540054;

    private const string Exponentials = """
        model: {family: exponential}
        strength: {data: [1, 2, 3, 5, 9]}
        stress: {data: [4, 5, 6]}

        """;

    private const string Given = """
        strength: {family: weibull, parameters: {shape: 2, scale: 300}}
        stress: {family: gamma, parameters: {shape: 3, scale: 50}}
        samples:
          heavy: {family: lomax, parameters: {scale: 10, shape: 1.5}}
          spread: {family: lognormal, parameters: {meanLog: 0, sdLog: 0.3}}
          gauge: {family: normal, parameters: {mean: -3, sd: 2}}

        """;

    public static TheoryData<string, string, double> Values => new()
    {
        { "strength.scale", "positive", 300 },
        { "strength.quantile(0.1)", "positive", 300 * Math.Sqrt(-Math.Log(0.9)) },
        { "stress.quantile(0.3)", "positive", Gamma.InvCDF(3, 1.0 / 50, 0.3) },
        { "strength.hazard(150)", "positive", 1.0 / 300 },
        { "stress.density(100)", "positive", Gamma.PDF(3, 1.0 / 50, 100) },
        { "strength.cdf(-1) + gauge.mean", "real", -3 },
        { "1 - (1 - strength.survival(300)) * gauge.cdf(-3)", "probability", 1 - ((1 - Math.Exp(-1)) / 2) },
        { "mean(strength) - mean(stress)", "real", (300 * SpecialFunctions.Gamma(1.5)) - 150 },
        { "mean(stress^2) - mean(stress)^2", "real", 3 * 50 * 50 },
        { "mean(heavy)", "positive", 20 },
        { "mean(log(spread)) + mean(gauge)", "real", -3 },
        { "mean(gauge.cdf(gauge))", "probability", 0.5 },
    };

    [Theory]
    [MemberData(nameof(Values))]
    public void A_target_of_given_distributions_has_its_textbook_value_and_range(
        string formula, string range, double value)
    {
        TargetResult found = Compute.Analysis($"{Given}targets: {{t: '{formula}'}}").Targets!["t"];
        Assert.Equal(range, found.Range);
        Compute.AssertClose(value, found.True, 1e-8);
    }

    [Theory]
    [InlineData("strength.shap", "'shap' at character 10", "nearest is 'shape'")]
    [InlineData("2 * strenght.shape", "'strenght' at character 5", "nearest is 'strength'")]
    [InlineData("strength - 1", "'strength' at character 1", "mean(strength)")]
    [InlineData("mean(strength - stress)", "'stress' at character 17", "already over strength")]
    [InlineData("mean((stress - mean(stress))^2)", "'mean' at character 16", "inside another")]
    [InlineData("strength.quantile(10)", "at character 10", "between 0 and 1")]
    [InlineData("stress.quantile(strength.cdf(9))", "at character 8", "must be a number")]
    [InlineData("strength.cdf", "needs an opening bracket", "where it ends")]
    [InlineData("2 + 2", "depends on no sample", "quantile")]
    [InlineData("mean(heavy^2)", "diverges", "quantile")]
    [InlineData("mean(exp(spread))", "diverges", "quantile")]
    [InlineData("mean(1 / gauge)", "diverges", "quantile")]
    [InlineData("log(gauge.mean)", "no finite real value", "formula")]
    public void A_bad_target_is_refused_at_its_place(string formula, string fault, string cure)
    {
        StudyException refusal = Compute.Refusal($"{Given}targets: {{t: '{formula}'}}");
        Assert.Equal("targets.t", refusal.Path);
        Assert.Contains(fault, refusal.Message, StringComparison.Ordinal);
        Assert.Contains(cure, refusal.Message, StringComparison.Ordinal);
    }

    // Five failures in a total of 20: the rate is 0.25, and gamma(5) over that total is its pivot and its posterior.
    [Fact]
    public void A_positive_target_has_the_intervals_of_an_exponential_rate()
    {
        var methods = Compute.Analysis(Exponentials + """
            targets: {rate: strength.rate}
            methods: [mle, logit, profile, exact, {method: boot-p, resamples: 40000}, {method: boot-t, resamples: 40000},
              {method: calibrated, resamples: 20000}, {method: bayes, interval: equal-tail, draws: 40000},
              {method: pivotal, draws: 40000}]
            """).Targets!["rate"].Methods!;
        double low = Gamma.InvCDF(5, 1, 0.025), high = Gamma.InvCDF(5, 1, 0.975),
            ratio = methods["profile"].Upper!.Value / 0.25;
        Assert.DoesNotContain("exact", methods);
        Compute.AssertClose(0.25 * (1 + (Z / Math.Sqrt(5))), methods["mle"].Upper, 1e-8);
        Compute.AssertClose(0.25 * Math.Exp(Z / Math.Sqrt(5)), methods["logit"].Upper, 1e-8);
        Compute.AssertClose(Z * Z, 10 * (ratio - 1 - Math.Log(ratio)), 1e-6);
        Compute.AssertClose(0.25 * 5 / high, methods["boot-p"].Lower, 0.02);
        Assert.All((string[])["boot-t", "calibrated", "bayes", "pivotal"], name =>
        {
            Compute.AssertClose(low / 20, methods[name].Lower, 0.04);
            Compute.AssertClose(high / 20, methods[name].Upper, 0.02);
        });
    }

    // Studentised, the gap between two normal means with one sd is Student's t on 4 + 4 − 2 degrees of freedom.
    [Theory]
    [InlineData(1)]
    [InlineData(1e-12)]
    public void A_real_target_is_not_clipped_and_has_Students_interval_in_any_unit(double unit)
    {
        var methods = Compute.Analysis($$"""
            model: {family: normal, shared: [sd]}
            strength: {data: [{{-unit}}, 0, 0, {{unit}}]}
            stress: {data: [0, {{unit}}, {{unit}}, {{2 * unit}}]}
            targets: {gap: strength.mean - stress.mean}
            methods: [mle, {method: boot-t, resamples: 60000}, {method: pivotal, draws: 60000}]
            """).Targets!["gap"].Methods!;
        double student = -1 - (StudentT.InvCDF(0, 1, 6, 0.975) * Math.Sqrt(1.0 / 3));
        Compute.AssertClose(unit * (-1 - (Z * 0.5)), methods["mle"].Lower, 1e-8);
        Compute.AssertClose(unit * student, methods["boot-t"].Lower, 0.02);
        Compute.AssertClose(unit * student, methods["pivotal"].Lower, 0.02);
    }

    // The estimate of an exponential rate from n failures has the mean rate · n / (n − 1).
    [Fact]
    public void A_simulation_measures_each_target_and_leaves_R_as_it_was()
    {
        const string Study = """
            replications: 20000
            model: {family: exponential}
            strength: {parameters: {rate: 0.002}, plan: {units: 8}}
            stress: {parameters: {rate: 0.005}, plan: {units: 8}}
            samples: {third: {parameters: {rate: 0.01}, plan: {units: 9, failures: 5}}}
            methods: [logit, profile]

            """;
        ScenarioResult result = Compute.Scenario(Study + "targets: {rate: third.rate}");
        TargetMeasures rate = result.Targets!["rate"];
        Assert.Equal(0.01, rate.True, 1e-15);
        Assert.Equal(0.01 / 4, rate.Methods["logit"].Bias.Value!.Value, 4.5 * rate.Methods["logit"].Bias.Mcse!.Value);
        Assert.Equal(0.946, rate.Methods["profile"].Coverage!.Value!.Value, 0.008);
        Compute.AssertClose(
            rate.Methods["logit"].Mean.Value!.Value, result.MeanParameters.Samples!["third"]["rate"], 1e-9);
        Assert.Equal(Compute.Scenario(Study).Methods["logit"].Mse, result.Methods["logit"].Mse);
    }

    [Theory]
    [InlineData("weibull", "{shape: 2, scale: 130}", "{shape: 2, scale: 100}", "shape", "")]
    [InlineData("rayleigh", "{location: 5, rate: 0.01}", "{location: 5, rate: 0.02}", "location", "")]
    [InlineData("gamma", "{shape: 3, scale: 40}", "{shape: 3, scale: 30}", "shape", "")]
    [InlineData("weibull", "{shape: 2, scale: 130}", "{shape: 2, scale: 100}", "shape", "{shape: 2, scale: 300}")]
    public void Lanes_give_every_target_as_the_plain_fitter_does(
        string family, string strength, string stress, string shared, string third) =>
        Compute.AssertLanesAgree($$"""
            replications: 1
            model: {family: {{family}}, shared: [{{shared}}]}
            strength: {parameters: {{strength}}, plan: {units: 30, failures: 22} }
            stress: {parameters: {{stress}}, plan: {units: 25} }
            {{(third is "" ? "" : $"samples: {{third: {{parameters: {third}, plan: {{units: 12}} }} }}")}}
            targets:
              own: strength.{{shared}}
              b10: stress.quantile(0.1)
              margin: mean(strength) - mean({{(third is "" ? "stress" : "third")}})
            """, Estimator.Mle);

    [Fact]
    public void A_mean_that_diverges_at_the_estimates_says_so_and_leaves_the_rest()
    {
        StudyResult result = Compute.Analysis("""
            model: {family: pareto, known: {threshold: 1}}
            strength: {data: [1.5, 4, 9, 70]}
            stress: {data: [1.1, 1.2, 1.5]}
            targets: {life: mean(strength), load: mean(stress)}
            """);
        double shape = 3 / Math.Log(1.1 * 1.2 * 1.5);
        Assert.Contains("diverges", result.Targets!["life"].Methods!["mle"].Error, StringComparison.Ordinal);
        Assert.Contains(result.Warnings,
            warning => warning.StartsWith("mle and logit, for life: the integral", StringComparison.Ordinal));
        Compute.AssertClose(shape / (shape - 1), result.Targets["load"].Methods!["mle"].Estimate, 1e-7);
    }

    [Fact]
    public void A_parameter_that_runs_off_to_a_limit_has_no_estimate_and_is_counted()
    {
        ScenarioResult result = Compute.Scenario("""
            replications: 200
            model: {family: lomax}
            strength: {parameters: {scale: 4, shape: 5}, plan: {units: 20}}
            stress: {value: 0.3}
            targets: {shape: strength.shape, median: strength.quantile(0.5)}
            methods: [mle]
            """);
        Assert.Equal(
            result.Methods["mle"].Doubtful!["atLimit"], result.Targets!["shape"].Methods["mle"].Failed["runsOff"]);
        Assert.Empty(result.Targets["median"].Methods["mle"].Failed);
    }

    [Fact]
    public void A_lower_bound_on_a_positive_target_has_no_upper_limit()
    {
        MethodResult found =
            Compute.Analysis(Exponentials + "bound: lower\nlevel: 0.975\ntargets: {life: 1 / strength.rate}")
                .Targets!["life"].Methods!["logit"];
        Compute.AssertClose(4 * Math.Exp(-Z / Math.Sqrt(5)), found.Lower, 1e-8);
        Assert.Null(found.Upper);
    }
}
