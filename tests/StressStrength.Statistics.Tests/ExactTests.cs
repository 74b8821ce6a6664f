using MathNet.Numerics;
using MathNet.Numerics.RootFinding;
using StressStrength.Statistics.Jobs;
using StressStrength.Statistics.Methods;
using StressStrength.Studies;

namespace StressStrength.Statistics.Tests;

/// <summary>Figures that have an exact answer.</summary>
public class ExactTests
{
    // Expected values from mpmath's quadrature at 40 digits.
    [Theory]
    [InlineData(
        "weibull, parameters: {shape: 20, scale: 200}",
        "weibull, parameters: {shape: 3, scale: 1}",
        2.473417448973302e-43
    )]
    [InlineData(
        "weibull, parameters: {shape: 0.1, scale: 1}",
        "weibull, parameters: {shape: 5, scale: 3}",
        0.6682185017292615
    )]
    [InlineData(
        "rayleigh, parameters: {location: 1, rate: 3}",
        "rayleigh, parameters: {location: 1.5, rate: 0.5}",
        0.9793641442326043
    )]
    [InlineData(
        "inverse-weibull, parameters: {shape: 0.5, scale: 2}",
        "glfr, parameters: {a: 0, b: 0.3, power: 0.2}",
        0.16436185949182227
    )]
    public void The_failure_probability_of_two_distributions_is_right_either_way_round(
        string strength,
        string stress,
        double expected
    )
    {
        Compute.AssertClose(
            expected,
            Compute.Analysis($"strength: {{family: {strength}}}\nstress: {{family: {stress}}}").FailureProbability,
            1e-9
        );
        Compute.AssertClose(
            expected,
            Compute.Analysis($"strength: {{family: {stress}}}\nstress: {{family: {strength}}}").Reliability,
            1e-9
        );
    }

    [Fact]
    public void A_distribution_with_real_mass_below_the_smallest_double_is_refused() =>
        Assert.Equal(
            "strength.parameters",
            Compute
                .Refusal(
                    """
                    model: {family: glfr}
                    strength: {parameters: {a: 1, b: 0, power: 0.003}}
                    stress: {parameters: {a: 2, b: 0, power: 0.006}}
                    """
                )
                .Path
        );

    // Expected values from SciPy's kstwo.
    [Theory]
    [InlineData(1, 0.7, 0.6)]
    [InlineData(3, 0.1, 1)]
    [InlineData(5, 0.3, 0.664)]
    [InlineData(30, 0.093, 0.936221477)]
    [InlineData(30, 0.17007864, 0.314071683)]
    [InlineData(30, 0.5, 1.846731e-07)]
    [InlineData(200, 0.05, 0.68026255)]
    [InlineData(1000, 0.03, 0.322690214)]
    [InlineData(20000, 0.008, 0.153715967)]
    public void Kolmogorov_Smirnov_p_values_match_SciPy(int n, double distance, double expected) =>
        Compute.AssertClose(expected, KolmogorovSmirnov.PValue(n, distance), 2e-5);

    [Fact]
    public void Data_that_reject_the_family_or_the_sharing_draw_warnings()
    {
        var warnings = Compute
            .Analysis(Compute.Example("model: {family: weibull, shared: [shape]}", "carbon-20mm", "jute-20mm"))
            .Warnings;
        Assert.Contains(warnings, warning =>
            warning.StartsWith("The data reject the shared parameters", StringComparison.Ordinal)
        );
        Assert.Contains(warnings, warning =>
            warning.StartsWith("The strength data reject this weibull", StringComparison.Ordinal)
        );
        Assert.Empty(
            Compute
                .Analysis(Compute.Example("model: {family: weibull, shared: [shape]}", "jute-10mm", "jute-20mm"))
                .Warnings
        );
    }

    // F(2, 2) has the quantile p / (1 − p).
    [Fact]
    public void F_quantiles_hold_far_into_the_tails() =>
        Assert.Equal(Math.Log(99_999), Pivot.LogF(1, 1, 0.99999), 1e-9);

    [Theory]
    [InlineData(3, 2, 1.0)]
    [InlineData(2, 7, 0.2)]
    [InlineData(700, 900, 1.1)]
    public void The_UMVUE_equals_its_integral_even_at_hundreds_of_failures(int n, int m, double stressValue)
    {
        double ratio = n / (m * stressValue);
        double integral = Integrate.GaussLegendre(
            t => Math.Pow(1 - t, n - 2) * Math.Pow(1 - (ratio * t), m - 1),
            0,
            Math.Min(1, 1 / ratio),
            1024
        );
        StudyResult result = Compute.Analysis(
            $$"""
            model: {family: weibull, known: {shape: 1} }
            strength: {data: [{value: 1, failures: {{n}} }]}
            stress: {data: [{value: {{stressValue}}, failures: {{m}} }]}
            methods: [umvue]
            """
        );
        Assert.Equal(1 - ((n - 1) * integral), result.Methods!["umvue"].Estimate!.Value, 1e-10);
    }

    [Theory]
    [InlineData("weibull", "first failure")]
    [InlineData("inverse-weibull", "complete")]
    [InlineData("glfr", "complete")]
    public void With_a_known_baseline_exact_covers_at_its_level_and_the_UMVUE_has_no_bias(string family, string plan)
    {
        string study =
            Cases.Simulation(family, plan, "known", "[exact, umvue]", 100_000)
            + "\nvary: [{stress.plan: [{units: 3}]}]";
        var scenario = (Scenario)Job.For(new ScenarioGrid(Given.Study(study)).StudyOf(0));
        var methods = scenario.Summarise(scenario.Compute(0, scenario.Items, Given.Cancellation)).Methods;
        Assert.Equal(0.025, methods["exact"].MissLow!.Value!.Value, 4.5 * methods["exact"].MissLow!.Mcse!.Value);
        Assert.Equal(0.025, methods["exact"].MissHigh!.Value!.Value, 4.5 * methods["exact"].MissHigh!.Mcse!.Value);
        Assert.Equal(0, methods["umvue"].Bias.Value!.Value, 4.5 * methods["umvue"].Bias.Mcse!.Value);
        Assert.Null(methods["umvue"].Coverage);
    }

    [Fact]
    public void The_exact_interval_for_the_location_covers_at_its_level_with_unequal_samples()
    {
        var scenario = (Scenario)
            Compute.Job(
                """
                replications: 4000
                level: 0.8
                model: {family: rayleigh, shared: [location]}
                strength: {parameters: {location: 5, rate: 1}, plan: {units: 9, failures: 3, groupSize: 2}}
                stress: {parameters: {location: 5, rate: 3}, plan: {units: 30, failures: 20, removals: first}}
                methods: [exact-region]
                """
            );
        var trial = new Replications(scenario, reported: true);
        int covered = 0;
        for (int index = 0; index < 4000; index++)
        {
            trial.Draw(index, 1);
            trial.Select(0);
            covered += scenario.Methods[0].Apply(trial).Details is { LocationLower: < 5, LocationUpper: > 5 } ? 1 : 0;
        }

        Assert.Equal(0.8, covered / 4000.0, 4.5 * Math.Sqrt(0.16 / 4000));
    }

    [Fact]
    public void Samples_that_share_no_location_have_an_empty_region() =>
        Assert.Contains(
            "empty",
            Compute
                .Analysis(
                    """
                    model: {family: rayleigh, shared: [location]}
                    strength: {data: [1, 1.1, 1.2, 1.3]}
                    stress: {data: [50, 50.1, 50.2, 50.3]}
                    methods: [exact-region]
                    """
                )
                .Methods!["exact-region"]
                .Error,
            StringComparison.Ordinal
        );

    // With 5 and 3 exponential failures whose totals are equal, the profile log-likelihood is 3 log R + 5 log(1 − R).
    [Fact]
    public void The_profile_interval_of_exponential_samples_solves_its_equation()
    {
        MethodResult answer = Compute
            .Analysis(
                """
                model: {family: weibull, known: {shape: 1}}
                strength: {data: [1, 2, 3, 5, 9]}
                stress: {data: [4, 6, 10]}
                methods: [profile]
                """
            )
            .Methods!["profile"];
        static double Excess(double r) =>
            (2 * ((3 * Math.Log(0.375 / r)) + (5 * Math.Log(0.625 / (1 - r))))) - 3.841458820694124;
        Assert.Equal(Brent.FindRoot(Excess, 0.001, 0.375, 1e-12), answer.Lower!.Value, 1e-8);
        Assert.Equal(Brent.FindRoot(Excess, 0.375, 0.999, 1e-12), answer.Upper!.Value, 1e-8);
    }

    // Expected values from SciPy: SLSQP under the constraint, with R by quad.
    [Fact]
    public void The_profile_interval_with_nothing_shared_matches_SciPy()
    {
        MethodResult answer = Compute
            .Analysis(Compute.Example("model: {family: weibull}\nmethods: [profile]", "jute-10mm", "jute-20mm"))
            .Methods!["profile"];
        Assert.Equal(0.40323266, answer.Lower!.Value, 1e-6);
        Assert.Equal(0.68439527, answer.Upper!.Value, 1e-6);
    }
}
