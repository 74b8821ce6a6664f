using StressStrength.Statistics.Fitting;
using StressStrength.Studies;

namespace StressStrength.Statistics.Tests;

public class EstimatorTests
{
    private const string Fixed = "model: {family: exponential}\nstress: {value: 1}\n";

    // With s = exp(−rate) = R, the spacings of [1, 2] are 1 − s, s − s² and s², whose product peaks at s = 3/5. A
    // survivor at 3 adds s³.
    [Theory]
    [InlineData("[1, 2]", 3.0 / 5)]
    [InlineData("[1, 2, 3+]", 6.0 / 8)]
    public void Spacings_match_a_case_worked_by_hand(string data, double expected) =>
        Assert.Equal(expected, SpacingsOf(data), 1e-7);

    // Two failures at 1 give (1 − s) · (rate · s) · s.
    [Fact]
    public void A_tie_takes_the_density_in_place_of_its_spacing()
    {
        double s = SpacingsOf("[1, 1]");
        Assert.Equal(2 + (1 / Math.Log(s)), s / (1 - s), 1e-7);
    }

    // Values at the quantiles that an estimator aims for are at no distance from their own distribution.
    [Theory]
    [InlineData("ls", 0, 6)]
    [InlineData("wls", 0, 6)]
    [InlineData("cvm", 0.5, 5)]
    [InlineData("ad", 0.5, 5)]
    [InlineData("mps", 0, 6)]
    public void Each_estimator_recovers_a_distribution_from_its_own_plotting_positions(
        string method, double less, double over)
    {
        var values = Enumerable.Range(1, 5).Select(i => 40 * Math.Pow(-Math.Log(1 - ((i - less) / over)), 1 / 2.5));
        StudyResult result = Compute.Analysis($$"""
            model: {family: weibull}
            strength: {data: [{{string.Join(", ", values.Reverse())}}]}
            stress: {value: 20}
            targets: {shape: strength.shape}
            methods: [{{method}}]
            """);
        Compute.AssertClose(Math.Exp(-Math.Pow(0.5, 2.5)), result.Methods![method].Estimate, 1e-7);
        Compute.AssertClose(2.5, result.Targets!["shape"].Methods![method].Estimate, 1e-6);
        Assert.Equal(method == "mps", result.Methods[method].Lower is not null);
    }

    [Theory]
    [InlineData("mps", "weibull", "progressive", "baseline")]
    [InlineData("mps", "rayleigh", "hybrid I", "baseline")]
    [InlineData("mps", "normal", "complete", "nothing")]
    [InlineData("ls", "weibull", "complete", "baseline")]
    [InlineData("wls", "normal", "complete", "nothing")]
    [InlineData("cvm", "inverse-weibull", "complete", "nothing")]
    [InlineData("ad", "weibull", "complete", "nothing")]
    public void Lanes_fit_as_the_plain_fitter_does(string method, string family, string plan, string sharing) =>
        Compute.AssertLanesAgree(
            Cases.Simulation(family, plan, sharing), Estimator.All.Single(each => each.Name == method));

    [Theory]
    [InlineData("mps", "{units: 20, dropout: {family: exponential, parameters: {rate: 0.3}}}")]
    [InlineData("ls", "{copies: 3, units: 6}")]
    public void Rows_that_are_drawn_out_of_order_are_put_in_order(string method, string plan) =>
        Compute.AssertLanesAgree($$"""
            replications: 1
            model: {family: weibull}
            strength: {parameters: {shape: 2, scale: 1}, plan: {{plan}} }
            stress: {value: 0.5}
            """, Estimator.All.Single(each => each.Name == method));

    [Theory]
    [InlineData("cvm", "parametric")]
    [InlineData("cvm", "units")]
    [InlineData("mps", "units")]
    public void A_bootstrap_of_an_estimator_surrounds_that_estimators_own_estimate(string method, string resampling)
    {
        var methods = Compute.Analysis($$"""
            {{Fixed}}strength: {data: [0.4, 1, 2, 2, 3, 5, 8, 9, 14, 30]}
            methods: [{{method}}, {method: boot-p, estimator: {{method}}, resampling: {{resampling}}, resamples: 400}]
            """).Methods!;
        Assert.Equal(methods[method].Estimate, methods["boot-p"].Estimate);
        Assert.InRange(methods[method].Estimate!.Value, methods["boot-p"].Lower!.Value + 0.03,
            methods["boot-p"].Upper!.Value - 0.03);
        Assert.Equal(0, methods["boot-p"].FailedResamples);
    }

    [Theory]
    [InlineData("[1, 2, 3+]", "ls", "ls needs complete samples")]
    [InlineData("[1, 2, 3+]", "{method: boot-p, estimator: ad}", "boot-p of ad needs complete samples")]
    [InlineData("[1, {from: 2, to: 3, failures: 1}]", "mps", "mps needs exact failures and survivors")]
    [InlineData("[1, 2]", "{method: boot-p, estimator: mpss}", "nearest is 'mps'")]
    public void Data_that_an_estimator_cannot_take_are_refused(string data, string method, string phrase) =>
        Assert.Contains(phrase, Compute.Refusal($"{Fixed}strength: {{data: {data}}}\nmethods: [{method}]").Message,
            StringComparison.Ordinal);

    [Fact]
    public void Ranks_need_no_model()
    {
        StudyResult result =
            Compute.Analysis("strength: {data: [-1, 2, 5]}\nstress: {data: [-2, 2]}\nmethods: [mann-whitney]");
        Assert.Equal(4.5 / 6, result.Methods!["mann-whitney"].Estimate!.Value, 1e-15);
        Assert.Equal((null, null), (result.Fit, result.Study.Model));
    }

    private static double SpacingsOf(string data) =>
        Compute.Analysis($"{Fixed}strength: {{data: {data}}}\nmethods: [mps]").Methods!["mps"].Estimate!.Value;
}
