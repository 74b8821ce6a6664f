using MathNet.Numerics.Distributions;
using StressStrength.Studies;

namespace StressStrength.Statistics.Tests;

public class FixedValueTests
{
    // Three failures and a total of 12: the rate's posterior under gamma(1, 2) is gamma(4, 14), and S(2) = e^(−2 rate).
    [Theory]
    [InlineData("strength: {data: [2, 3, 7]}\nstress: {value: 2}", false)]
    [InlineData("stress: {data: [2, 3, 7]}\nstrength: {value: 2}", true)]
    public void One_sample_with_a_multiplier_has_the_exact_methods_and_Bayes_by_quadrature(string sides, bool isStress)
    {
        var methods = Compute.Analysis(
            $"model: {{family: exponential}}\n{sides}\n"
            + "methods: [exact, umvue, {method: bayes, interval: equal-tail, priors: {rate: {gamma: [1, 2]}}}]")
                .Methods!;
        double? Survival(MethodResult method) => isStress ? method.FailureProbability!.Estimate : method.Estimate;
        double? Least(MethodResult method) => isStress ? method.FailureProbability!.Lower : method.Lower;

        Compute.AssertClose(Math.Exp(-0.5), Survival(methods["exact"]), 1e-8);
        Compute.AssertClose(Math.Exp(-2 * Gamma.InvCDF(3, 12, 0.975)), Least(methods["exact"]), 1e-7);
        Compute.AssertClose(Math.Pow(1 - (2.0 / 12), 2), Survival(methods["umvue"]), 1e-8);
        Compute.AssertClose(Math.Pow(14.0 / 16, 4), Survival(methods["bayes"]), 1e-6);
        Compute.AssertClose(Math.Exp(-2 * Gamma.InvCDF(4, 14, 0.975)), Least(methods["bayes"]), 1e-4);
    }

    // log R is −1000 ρ, where ρ is the rate over its estimate. The lower root of 6 (ρ − 1 − log ρ) = 3.8415 is the end.
    [Fact]
    public void A_profile_reaches_back_from_an_estimate_that_underflows() =>
        Compute.AssertClose(
            -1000 * 0.2486883454,
            Math.Log(Compute.Analysis(
                "model: {family: exponential}\nstrength: {data: [2, 3, 7]}\nstress: {value: 4000}\nmethods: [profile]")
                .Methods!["profile"].Upper!.Value),
            1e-6);

    [Theory]
    [InlineData("weibull")]
    [InlineData("inverse-weibull")]
    public void With_a_free_baseline_quadrature_agrees_with_the_sampler(string family)
    {
        var methods = Compute.Analysis(
            $$"""
            model: {family: {{family}}}
            strength: {data: [510, 640, 700, 760, 830, 980], plan: {units: 9, failures: 6} }
            stress: {value: 500}
            methods: [bayes, {method: mcmc, draws: 60000}]
            """).Methods!;
        MethodResult sampled = methods["mcmc"];

        Assert.Null(methods["bayes"].RHat);
        Compute.AssertClose(sampled.Estimate!.Value, methods["bayes"].Estimate, 0,
            4.5 * sampled.StandardError!.Value / Math.Sqrt(sampled.EffectiveSampleSize!.Value));
        Compute.AssertClose(sampled.StandardError.Value, methods["bayes"].StandardError, 0.04);
    }

    [Theory]
    [InlineData("{family: lognormal}", "exact", "lognormal has none")]
    [InlineData("{family: burr12, shared: [c]}", "exact", "needs c in model.known")]
    [InlineData("{family: burr12}", "empirical-bayes", "needs c in model.shared or model.known")]
    [InlineData("{family: burr12, known: {strength.c: 1, stress.c: 2}}", "umvue", "alike for every sample")]
    [InlineData("{family: burr12, shared: [k]}", "lindley", "needs k to be estimated from each sample")]
    [InlineData("{family: gumbel, shared: [scale]}", "empirical-bayes", "a prior on the multiplier itself")]
    public void A_method_that_does_not_apply_says_what_it_lacks(string model, string method, string lack) =>
        Assert.Contains(
            lack,
            Compute.Refusal(
                $"model: {model}\nstrength: {{data: [2, 3, 7]}}\nstress: {{data: [1, 2]}}\nmethods: [{method}]")
                    .Message,
            StringComparison.Ordinal);
}
