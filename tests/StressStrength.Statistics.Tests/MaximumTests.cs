using StressStrength.Statistics.Fitting;
using StressStrength.Statistics.Models;
using StressStrength.Statistics.Numerics;
using StressStrength.Studies;

namespace StressStrength.Statistics.Tests;

/// <summary>Each kind of maximum, in an analysis, a replication and a resample.</summary>
public class MaximumTests
{
    private const string Methods =
        "methods: [mle, profile, {method: boot-p, resamples: 99}, {method: calibrated, resamples: 39}]";

    // These scatter less than an exponential does, so the Lomax tends to one, and R to 4 / (4 + 2).
    [Fact]
    public void At_a_limit_every_method_gives_the_limiting_familys_estimate()
    {
        StudyResult result = Compute.Analysis(
            $"model: {{family: lomax}}\nstrength: {{data: [2, 3, 4, 5, 6]}}\nstress: {{data: [1, 2, 2, 3]}}\n{Methods}");

        Assert.All(result.Methods!.Values, method => Compute.AssertClose(2.0 / 3, method.Estimate, 1e-5));
        Compute.AssertClose(2.0 / 9 * Math.Sqrt(0.2 + 0.25), result.Methods["mle"].StandardError, 1e-4);
        Assert.Equal(0, result.Methods["boot-p"].FailedResamples);
        Assert.True(double.IsNaN(result.Fit!.Strength.Parameters["scale"]));
        Assert.Contains(result.Warnings, warning => warning.Contains("limit", StringComparison.Ordinal));
        Assert.Contains("\"scale\":null", Given.Bytes(result), StringComparison.Ordinal);
    }

    [Fact]
    public void Replications_at_a_limit_count_but_are_left_out_of_the_parameters_means()
    {
        ScenarioResult result = Compute.Scenario(Cases.Simulation("lomax", "complete", replications: 400));

        Assert.Empty(result.Methods["mle"].Failed);
        Assert.InRange(result.Methods["mle"].Doubtful!["atLimit"], 80, 320);
        Assert.InRange(result.MeanParameters.Strength["scale"]!.Value, 0.5, 1000);
    }

    // Past the thresholds the totals are 1 + 5 and 1 + 2, so the rates are 1/2 and 1, and 1 − R = e^−1 / 3.
    [Fact]
    public void A_threshold_that_can_meet_the_first_failure_does_and_is_held_there()
    {
        StudyResult result = Compute.Analysis(
            $"model: {{family: exponential2}}\nstrength: {{data: [2, 3, 7]}}\nstress: {{data: [1, 2, 3]}}\n{Methods}");

        Assert.Equal(2, result.Fit!.Strength.Parameters["threshold"], 1e-12);
        Assert.Equal(["threshold"], result.Fit.Strength.OnBoundary!);
        Assert.Null(result.Fit.Strength.StandardErrors!["threshold"]);
        Compute.AssertClose(0.5 / Math.Sqrt(3), result.Fit.Strength.StandardErrors["rate"], 1e-7);
        Assert.All(
            result.Methods!.Values, method => Compute.AssertClose(1 - (1 / (3 * Math.E)), method.Estimate, 1e-8));
    }

    // A uniform's end is its last value, and R = 1 − 2 / (2 · 8).
    [Fact]
    public void A_support_can_end_at_a_parameter()
    {
        StudyResult result = Compute.Analysis(
            """
            families: {f: {parameters: {top: positive, k: positive}, support: [0, top], cdf: '(x / top)^k'}}
            model: {family: f, known: {k: 1}}
            strength: {data: [2, 3, 8]}
            stress: {data: [1, 2]}
            """);

        Compute.AssertClose(0.875, result.Methods!["mle"].Estimate, 1e-7);
    }

    [Fact]
    public void With_no_peak_beside_an_unbounded_end_there_is_no_estimate() =>
        Assert.Contains(
            "mps",
            Compute.Refusal(
                "model: {family: weibull3}\nstrength: {data: [1.01, 1.02, 1.1, 1.5, 4, 19]}\nstress: {value: 2}")
                    .Message,
            StringComparison.Ordinal);

    [Theory]
    [InlineData("{r: positive, l: [-1, 1]}, survival: 'exp(-r * x) * (1 - l + l * exp(-r * x))'", "{r: 1, l: -0.8}")]
    [InlineData("{r: positive, l: [0, inf]}, survival: 'exp(-r * x^0.7 * exp(l * x))'", "{r: 1, l: 0.05}")]
    [InlineData("{r: positive, l: real}, survival: '(1 + l * r * x)^(-1 / l)'", "{r: 1, l: -0.1}")]
    public void Lanes_find_what_the_plain_fitter_does_at_closed_ends_and_moving_ones(string spec, string parameters)
    {
        Design design = Compute.Job(
            $$$"""
            replications: 1
            families: {f: {parameters: {{{spec}}}}}
            model: {family: f, shared: [l]}
            strength: &side {parameters: {{{parameters}}}, plan: {units: 30, failures: 25}}
            stress: *side
            """).Design;

        Assert.All(Compute.Replications<Narrow>(design, 24), each => Assert.Equal(
            PlainFitter.Fit(design.Model, each.Samples).Estimate.Link, each.Estimate.Link, 1e-5));
    }

    [Theory]
    [InlineData("strength: {data: [2, 3, 5, 9]}\nstress: {data: [1, 2, 4]}")]
    [InlineData("replications: 9\nstrength: &side {parameters: {a: 1, b: 2}, plan: {units: 9}}\nstress: *side")]
    public void Parameters_that_no_data_can_tell_apart_are_refused(string sides) =>
        Assert.Contains(
            "cannot be identified",
            Compute.Refusal(
                "families: {f: {parameters: {a: positive, b: positive}, survival: 'exp(-a * b * x)'}}\n"
                + $"model: {{family: f}}\n{sides}").Message,
            StringComparison.Ordinal);

    // No unit of three fails by 0.1 with probability e^−0.3, so most replications are lost.
    [Fact]
    public void A_method_that_loses_replications_draws_a_warning() =>
        Assert.Contains(
            Calculator.Run(
                Given.Study(
                    """
                    replications: 200
                    model: {family: exponential}
                    strength: {parameters: {rate: 1}, plan: {units: 3, maxTime: 0.1}}
                    stress: {value: 1}
                    """),
                Given.Cancellation).Warnings,
            warning => warning.Contains("only for the rest", StringComparison.Ordinal));

    // R is e^−load, which is below the smallest double from a load of 746.
    [Theory]
    [InlineData("[1, 500]", null)]
    [InlineData("[1, 800]", "in scenario 1.")]
    [InlineData("[1, 800, 900]", "in 2 scenarios, such as scenario 1.")]
    public void A_true_R_that_underflows_draws_a_warning(string loads, string? where)
    {
        StudyResult result = Calculator.Run(
            Given.Study(
                $$"""
                replications: 8
                model: {family: exponential}
                strength: {parameters: {rate: 1}, plan: {units: 5} }
                stress: {value: 1}
                vary: [{stress.value: {{loads}} }]
                """),
            Given.Cancellation);
        Assert.Equal(
            where is null ? [] : [$"The true R cannot be told from 0 or 1 in double precision {where}"],
            result.Warnings.Select(warning => warning.Split(" Any")[0]));
    }

    [Fact]
    public void A_draw_that_the_fitted_family_cannot_take_is_counted_as_lost()
    {
        ScenarioResult result = Compute.Scenario(
            """
            replications: 2000
            model: {family: weibull}
            strength: {drawFrom: normal, parameters: {mean: 2, sd: 1}, plan: {units: 10}}
            stress: {value: 1}
            """);

        // Φ(1), and 1 − Φ(2)^10.
        Assert.Equal(0.841344746, result.TrueR, 1e-9);
        Assert.Equal(0.158655254, result.TrueFailureProbability!.Value, 1e-9);
        Assert.Equal(0.2056, result.Methods["mle"].Failed["outsideSupport"] / 2000.0, 4.5 * Math.Sqrt(0.1633 / 2000));
    }
}
