using StressStrength.Statistics.Numerics;
using StressStrength.Studies;

namespace StressStrength.Statistics.Tests;

/// <summary>Figures that are easy to get wrong. The expected ones are from R's pnorm, integrate and survreg.</summary>
public class HardNumberTests
{
    [Theory]
    [InlineData(-40, -804.60844201375380)]
    [InlineData(-31, -484.85396362717927)]
    [InlineData(-29, -424.78741990973015)]
    [InlineData(-5, -15.064998393988725)]
    [InlineData(0.3, -0.48141016158848116)]
    [InlineData(9, -1.1285884059538408e-19)]
    public void The_log_of_the_normal_cdf_keeps_its_digits_in_both_tails(double z, double expected) =>
        Compute.AssertClose(expected, Special.LogPhi<Scalar>(z).Value, 1e-10);

    [Theory]
    [InlineData("normal, parameters: {mean: 420, sd: 20}", "normal, parameters: {mean: 20, sd: 20}", 1.04424379188e-45)]
    [InlineData(
        "weibull, parameters: {shape: 40, scale: 15}",
        "lognormal, parameters: {meanLog: 0, sdLog: 0.1}",
        2.69591064148e-44
    )]
    [InlineData(
        "weibull, parameters: {shape: 0.1, scale: 1e30}",
        "lognormal, parameters: {meanLog: 0, sdLog: 0.2}",
        0.000999699786767
    )]
    [InlineData("normal, parameters: {mean: 5, sd: 2}", "weibull, parameters: {shape: 0.1, scale: 1}", 0.316737752181)]
    public void A_failure_probability_is_right_to_seven_digits(string strength, string stress, double expected) =>
        Compute.AssertClose(
            expected,
            Compute.Analysis($"strength: {{family: {strength}}}\nstress: {{family: {stress}}}").FailureProbability,
            1e-7
        );

    [Fact]
    public void Data_that_span_twenty_decades_give_a_shape_near_a_tenth()
    {
        StudyResult result = Compute.Analysis(
            """
            model: {family: weibull, shared: [shape]}
            strength: {data: [3.1e-9, 4.4e-6, 0.0021, 0.37, 2.2, 95, 4100, 8.8e5]}
            stress: {data: [2e-14, 7e-10, 3e-7, 5e-5, 0.004, 0.6, 31]}
            """
        );
        Compute.AssertClose(0.111551044140, result.Fit!.Strength.Parameters["shape"], 1e-7);
        Compute.AssertClose(0.739280749035, result.Methods!["mle"].Estimate, 1e-7);
    }

    [Theory]
    [InlineData("lognormal, shared: [sdLog]", -63.8274953359, 0.971393048368, 0.0338588254885)]
    [InlineData("normal, shared: [sd]", -64.1833140501, 0.972979430188, 0.032628659916)]
    public void Censored_normal_and_lognormal_fits_match_survreg(string model, double height, double r, double error)
    {
        StudyResult result = Compute.Analysis(
            $$"""
            model: {family: {{model}}}
            strength: {data: [412, 431, 447, 455, 470, {value: 500, survivors: 3}]}
            stress: {data: [301, 342, 355, 368, 371, 390, 422]}
            """
        );
        Compute.AssertClose(height, result.Fit!.LogLikelihood, 1e-9);
        Compute.AssertClose(r, result.Methods!["mle"].Estimate, 1e-7);
        Compute.AssertClose(error, result.Methods["mle"].StandardError, 1e-6);
    }

    // R = pnorm(d), where d is the difference of the positions' means over the root of the sum of their variances.
    [Theory]
    [InlineData("normal", "[2, 5, 8]", "[-1, 0, 1, 4]", 0.902817044598)]
    [InlineData("lognormal", "[4, 32, 256]", "[0.5, 1, 2, 16]", 0.902817044598)]
    [InlineData("typed", "[4, 32, 256]", "[0.5, 1, 2, 16]", 0.902817044598)]
    public void Two_normals_on_one_axis_have_the_closed_form(string family, string strength, string stress, double r)
    {
        string typed = "families: {typed: {parameters: {a: real, b: positive}, cdf: 'pnorm(a + b * log(x))'}}\n";
        StudyResult result = Compute.Analysis(
            $"{(family == "typed" ? typed : "")}model: {{family: {family}}}\n"
            + $"strength: {{data: {strength}}}\nstress: {{data: {stress}}}");
        Compute.AssertClose(r, result.Methods!["mle"].Estimate, 1e-8);
    }

    // The rates are 1/9 and 2/3, so R = 6/7; a single failure is enough for an exponential.
    [Fact]
    public void An_exponential_rate_is_the_failures_over_the_time_on_test() =>
        Compute.AssertClose(
            6.0 / 7,
            Compute
                .Analysis("model: {family: exponential}\nstrength: {data: [9]}\nstress: {data: [1, 2]}")
                .Methods!["mle"]
                .Estimate,
            1e-12
        );

    // Against a known rate of 1, R = 1 / (1 + rate), and the strength's rate has a gamma(4, 20) posterior. The
    // likelihood-ratio limits solve 8 (q − 1 − log q) = 3.84 for q = rate / 0.2.
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Either_side_can_be_a_known_distribution_under_every_general_method(bool swapped)
    {
        var (sampled, known) = swapped ? ("stress", "strength") : ("strength", "stress");
        StudyResult result = Compute.Analysis(
            $$$"""
            model: {family: exponential}
            {{{sampled}}}: {data: [2, 3, 6, 9]}
            {{{known}}}: {parameters: {rate: 1}}
            methods: [mle, profile, {method: bayes, summary: median}, {method: boot-p, resamples: 3999},
              {method: boot-t, resamples: 50, resampling: units}]
            """
        );
        double Rate(double? r) => swapped ? r!.Value / (1 - r.Value) : (1 / r!.Value) - 1;
        Assert.All(result.Methods!.Values, method => Assert.Null(method.Error));
        Compute.AssertClose(0.2, Rate(result.Methods["mle"].Estimate), 1e-8);
        Compute.AssertClose(5.0 / 72, result.Methods["mle"].StandardError, 1e-7);
        Assert.All([result.Methods["profile"].Lower, result.Methods["profile"].Upper], limit =>
            Compute.AssertClose(3.841459, 8 * ((Rate(limit) / 0.2) - 1 - Math.Log(Rate(limit) / 0.2)), 1e-5)
        );
        Compute.AssertClose(3.672061 / 20, Rate(result.Methods["bayes"].Estimate), 0.04);

        // A resample's rate is 0.8 / gamma(4), whose 97.5% point is 8.767273.
        Compute.AssertClose(
            0.8 / 8.767273,
            Rate(swapped ? result.Methods["boot-p"].Lower : result.Methods["boot-p"].Upper),
            0.06
        );
        Assert.Equal(1, (swapped ? result.Fit!.Strength : result.Fit!.Stress).Parameters["rate"]);
    }

    [Theory]
    [InlineData("model: {family: normal, shared: [mean]}", "{data: [1, 2, 4]}", "exactly 0.5")]
    [InlineData("model: {family: normal, shared: [sd]}", "{parameters: {mean: 1, sd: 1}}", "one is known")]
    [InlineData(
        "model: {family: normal}",
        "{parameters: {mean: 1, sd: 1}, plan: {units: 3}}",
        "stress.plan applies to data"
    )]
    [InlineData("model: {family: normal}", "{data: [2, 2, 2]}", "stress.data has no finite estimate")]
    [InlineData("model: {family: lognormal}", "{data: [2, -1]}", "takes only values above 0")]
    [InlineData("model: {family: exponential, shared: [rate]}", "{family: rayleigh, data: [1, 2]}", "different things")]
    public void A_model_that_says_nothing_of_R_is_refused(string model, string stress, string message) =>
        Assert.Contains(
            message,
            Compute.Refusal($"{model}\nstrength: {{data: [3, 5, 6]}}\nstress: {stress}").Message,
            StringComparison.Ordinal
        );
}
