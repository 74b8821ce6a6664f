using StressStrength.Studies;

namespace StressStrength.Statistics.Tests;

public class IntervalTests
{
    private const string Data = "strength: {data: [2, 3, 3, 9]}\nstress: {data: [1, 3, 4]}";

    // With a known baseline the likelihood root is a function of an F pivot, so calibrating it must give the F
    // interval.
    [Theory]
    [InlineData("level: 0.95")]
    [InlineData("level: 0.5")]
    [InlineData("level: 0.99\nbound: lower")]
    public void Calibration_finds_the_exact_interval_where_there_is_one(string level)
    {
        var methods = Compute
            .Analysis(
                $"{level}\nmodel: {{family: exponential}}\n{Data}\nmethods: [exact, {{method: calibrated, resamples: 60000}}]"
            )
            .Methods!;
        Assert.Equal(methods["exact"].Lower!.Value, methods["calibrated"].Lower!.Value, 0.005);
        Assert.Equal(methods["exact"].Upper!.Value, methods["calibrated"].Upper!.Value, 0.005);
    }

    [Fact]
    public void One_failure_under_a_time_limit_still_has_a_calibrated_interval()
    {
        MethodResult answer = Compute
            .Analysis(
                "level: 0.99\nmodel: {family: exponential}\nstrength: {data: [4], plan: {units: 20, maxTime: 5}}\nstress: {data: [1, 3, 4]}\nmethods: [calibrated]"
            )
            .Methods!["calibrated"];
        Assert.InRange(answer.Estimate!.Value, answer.Lower!.Value, answer.Upper!.Value);
    }

    [Fact]
    public void A_lower_bound_at_90_per_cent_is_the_lower_end_at_80()
    {
        static StudyResult Run(string level) =>
            Compute.Analysis(
                $$"""
                {{level}}
                model: {family: weibull, shared: [shape]}
                {{Data}}
                methods: [mle, logit, profile, boot-p, boot-t, calibrated, mann-whitney, amle, {method: bayes, interval: equal-tail}]
                """
            );
        StudyResult both = Run("level: 0.8");
        Assert.All(Run("level: 0.9\nbound: lower").Methods!, method =>
        {
            Assert.Equal(both.Methods![method.Key].Lower!.Value, method.Value.Lower!.Value, 1e-9);
            Assert.Equal(1, method.Value.Upper);
        });
    }

    [Theory]
    [InlineData("[logit]", true)]
    [InlineData("[logit, {method: calibrated, resamples: 39}]", false)]
    public void A_small_sample_is_advised_to_calibrate_unless_it_does(string methods, bool advised) =>
        Assert.Equal(
            advised,
            Compute
                .Analysis($"model: {{family: exponential}}\n{Data}\nmethods: {methods}")
                .Warnings.Any(warning => warning.Contains("only 3 failures", StringComparison.Ordinal))
        );

    // The strengths' placements are 1/3, 1/2, 1/2 and 1, and the stresses' 1, 1/2 and 1/4.
    [Theory]
    [InlineData("weibull")]
    [InlineData("normal")]
    public void Mann_Whitney_counts_ties_as_a_half_whatever_the_families(string other)
    {
        MethodResult answer = Compute
            .Analysis(
                $"model: {{family: weibull}}\n{Data.Replace("stress: {", $"stress: {{family: {other}, ", StringComparison.Ordinal)}\nmethods: [mann-whitney]"
            )
            .Methods!["mann-whitney"];
        Compute.AssertClose(7.0 / 12, answer.Estimate, 1e-12);
        Compute.AssertClose(Math.Sqrt((1.0 / 12 / 4) + (7.0 / 48 / 3)), answer.StandardError, 1e-12);
    }

    // A coverage of about 0.93 has an error of 0.0056 at 2,048 replications, and 0.004 at 4,096.
    [Theory]
    [InlineData(1_000_000, 4096)]
    [InlineData(3000, 3000)]
    public void Precision_ends_a_scenario_at_the_first_doubling_that_has_it_or_at_the_cap(int cap, int expected)
    {
        static ScenarioResult Run(int replications, string keys) =>
            Calculator
                .Run(
                    Given.Study(
                        $"{Cases.Simulation("weibull", "complete", "known", "[logit, umvue]", replications)}\n{keys}"
                    ),
                    Given.Cancellation
                )
                .Scenarios![0];
        ScenarioResult stopped = Run(cap, "precision: {coverage: 0.0045}");
        Assert.Equal(expected, stopped.Replications);
        Assert.Equal(Run(expected, "").Methods["logit"].Mse, stopped.Methods["logit"].Mse);
    }
}
