using StressStrength.Studies;

namespace StressStrength.Statistics.Tests;

public class PivotalTests
{
    [Fact]
    public void With_a_known_baseline_it_is_the_exact_interval()
    {
        var methods = Compute.Analysis("""
            model: {family: weibull, known: {shape: 2}}
            strength: {data: [3, 4, 6, 7], plan: {units: 9, failures: 4, removals: first}}
            stress: {data: [1, 2, 4]}
            methods: [exact, {method: pivotal, draws: 100000}]
            """).Methods!;
        Assert.Equal(methods["exact"].Lower!.Value, methods["pivotal"].Lower!.Value, 0.005);
        Assert.Equal(methods["exact"].Upper!.Value, methods["pivotal"].Upper!.Value, 0.001);
    }

    // The pivot of the other parameter is exact, so its interval covers at its level however small the samples are.
    [Theory]
    [InlineData("weibull", "shape: 1.5, scale: 2", "shape", "{units: 12, failures: 4, removals: even}")]
    [InlineData("weibull", "shape: 1.5, scale: 2", "shape", "{upperRecords: 4}")]
    [InlineData("weibull", "shape: 1.5, scale: 2", "shape", "{copies: 3, units: 5, failures: 2}")]
    [InlineData("inverse-weibull", "shape: 3, scale: 2", "shape", "{units: 4}")]
    [InlineData("inverse-weibull", "shape: 3, scale: 2", "shape", "{lowerRecords: 4}")]
    [InlineData("exponential2", "threshold: 3, rate: 2", "threshold", "{units: 6}")]
    public void The_other_parameters_interval_covers_at_its_level(
        string family, string parameters, string other, string plan)
    {
        MethodMeasures measures = Compute.Scenario($$"""
            replications: 600
            level: 0.6
            model: {family: {{family}} }
            strength: {parameters: { {{parameters}} }, plan: {{plan}} }
            stress: {value: 3.2}
            targets: {other: strength.{{other}} }
            methods: [{method: pivotal, draws: 199}]
            """).Targets!["other"].Methods["pivotal"];
        Assert.Empty(measures.Failed);
        Assert.Equal(0.2, measures.MissLow!.Value!.Value, 0.06);
        Assert.Equal(0.2, measures.MissHigh!.Value!.Value, 0.06);
    }

    // A Lomax tends to the exponential as its scale grows, so its pivot has a bound.
    [Fact]
    public void Draws_that_have_no_root_are_left_out_and_counted()
    {
        StudyResult result = Compute.Analysis("""
            model: {family: lomax}
            strength: {data: [0.1, 0.4, 0.9, 2, 5, 14]}
            stress: {value: 0.3}
            methods: [pivotal]
            """);
        Assert.InRange(result.Methods!["pivotal"].FailedResamples!.Value, 101, 9000);
        Assert.Contains(
            result.Warnings, warning => warning.StartsWith("pivotal: more than 1%", StringComparison.Ordinal));
    }
}
