using StressStrength.Statistics.Jobs;
using StressStrength.Studies;

namespace StressStrength.Formats.Tests;

public class PlotTests
{
    private const string Exponential = "model: {family: weibull, known: {shape: 1}}\n";

    [Fact]
    public void A_failure_is_plotted_at_the_middle_of_its_Kaplan_Meier_step()
    {
        // Survival falls to 3/4 at 1, and to 3/8 at 3. The mean is the total time over the failures, 10 / 2.
        var result = Results.Of(
            Exponential
                + "strength: {data: [1, {value: 2, survivors: 1}, 3, {value: 4, survivors: 1}]}\nstress: {data: [1, 2]}"
        );
        var points = FittedCurves.Of(result)!.Sides[0].Paper!.Points;
        Assert.Equal([1, 3], points.Select(point => Math.Round(point.Observed, 9)));
        Assert.Equal(-5 * Math.Log(7.0 / 8), points[0].Expected, 1e-6);
        Assert.Equal(-5 * Math.Log(9.0 / 16), points[1].Expected, 1e-6);
    }

    [Theory]
    [InlineData("{family: weibull, parameters: {shape: 3, scale: 2000}}", false)]
    [InlineData("{family: weibull, parameters: {shape: 0.1, scale: 2000}}", true)]
    [InlineData("{family: normal, parameters: {mean: 500, sd: 900}}", false)]
    public void Each_density_has_unit_area_on_its_axis(string stress, bool log)
    {
        var result = Results.Of(
            $"strength: {{family: weibull, parameters: {{shape: 1, scale: 900}}}}\nstress: {stress}"
        );
        Curves curves = FittedCurves.Of(result)!;
        double[] x = [.. curves.Values.Select(value => log ? Math.Log(value) : value)];
        double Area(double[] y) =>
            Enumerable.Range(1, x.Length - 1).Sum(i => (x[i] - x[i - 1]) * (y[i] + y[i - 1]) / 2);
        Assert.Equal(log, curves.LogScale);
        Assert.All(curves.Sides, side => Assert.Equal(1, Area(side.Density), 0.02));
    }

    [Fact]
    public void A_known_side_has_a_density_and_no_probability_plot()
    {
        string page = Results
            .Of("model: {family: weibull}\nstrength: {data: [3, 4, 6]}\nstress: {parameters: {shape: 2, scale: 2}}")
            .As("html");
        Assert.Matches("(?s)stress, known.*taken as known.*Probability plot of the strength", page);
        Assert.DoesNotContain("Probability plot of the stress", page, StringComparison.Ordinal);
    }

    [Fact]
    public void An_underflow_is_not_plotted_as_certainty()
    {
        const string Apart = """
            model: {family: weibull, shared: [shape]}
            strength: {data: [1000, 1000.1, 1000.2]}
            stress: {data: [1, 1.0001, 1.0002]}
            methods: [logit, {method: boot-p, resamples: 99}]
            """;
        Assert.DoesNotMatch("Estimates, with|Bootstrap distribution|NaN", Results.Of(Apart).As("html"));
    }

    [Fact]
    public void Posterior_percentiles_keep_failure_probabilities_near_1e_minus_20()
    {
        // With one failure a side and priors 1 / rate, the odds are 1e20 times a ratio of two unit exponentials, whose
        // logarithm is logistic.
        var result = Results.Of(
            Exponential
                + "strength: {data: [1e20]}\nstress: {data: [1]}\n"
                + "methods: [{method: bayes, priors: {rate: {gamma: [0, 0]}}}]"
        );
        var percentiles = result.Methods!["bayes"].LogitPercentiles!;
        Assert.Equal(99, percentiles.Count);
        Assert.All(percentiles, (logit, i) => Assert.Equal(Math.Log(1e20 * (i + 1) / (99 - i)), logit, 1e-3));
    }

    [Fact]
    public void A_percentile_bootstraps_limits_are_among_its_percentiles()
    {
        var result = Results.Of(
            Exponential
                + "level: 0.9\nstrength: {data: [2, 5, 9]}\nstress: {data: [1, 2]}\n"
                + "methods: [{method: boot-p, resamples: 99}]"
        );
        MethodResult answer = result.Methods!["boot-p"];
        Assert.Equal(answer.Lower!.Value, 1 / (1 + Math.Exp(-answer.LogitPercentiles![4])), 1e-6);
        Assert.Contains("Bootstrap distribution: boot-p", result.As("html"), StringComparison.Ordinal);
    }
}
