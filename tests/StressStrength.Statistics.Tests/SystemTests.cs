using StressStrength.Statistics.Families;
using StressStrength.Statistics.Models;
using StressStrength.Studies;

namespace StressStrength.Statistics.Tests;

public class SystemTests
{
    // The stress is then equally likely to take any rank among the strengths.
    [Theory]
    [MemberData(nameof(Cases.CrossedFamilies), MemberType = typeof(Cases))]
    public void With_equal_sides_s_of_k_hold_with_chance_k_less_s_plus_1_over_k_plus_1(string family)
    {
        Distribution side = Cases.Distributions(family).Strength;
        foreach (var (needed, components) in ((int, int)[])[(1, 3), (2, 4), (5, 5), (30, 100)])
        {
            Assert.Equal(
                Math.Log((components - needed + 1.0) / needed),
                Overlap.Logit(new(side, side), new(needed, components)),
                1e-7
            );
        }
    }

    [Theory]
    [MemberData(nameof(Cases.MultiplierFamilies), MemberType = typeof(Cases))]
    public void The_closed_form_is_the_integral(string family)
    {
        var (sides, system) = (Cases.Distributions(family), new Redundancy(2, 5));
        Distribution whole = sides.Strength with { Family = SystemFamily.Of(sides.Strength.Family, system) };
        Assert.Equal(Overlap.Logit(sides with { Strength = whole }), Overlap.Logit(sides, system), 1e-7);
    }

    // Two exponentials in series have twice the rate, and so half the odds.
    [Fact]
    public void Intervals_that_follow_a_change_of_scale_do_so_for_a_series_system()
    {
        static StudyResult Run(string system) =>
            Compute.Analysis(
                $$"""
                {{system}}
                model: {family: exponential}
                strength: {data: [2, 3, 6, 9]}
                stress: {data: [0.3, 1, 1.4]}
                methods: [logit, profile, exact, {method: calibrated, resamples: 99}, {method: bayes, summary: median, interval: equal-tail}]
                """
            );
        var (one, two) = (Run(""), Run("system: {needed: 2, components: 2}"));
        static double Odds(double? r) => r!.Value / (1 - r.Value);
        Assert.All(one.Methods!, method =>
        {
            Compute.AssertClose(Odds(method.Value.Estimate) / 2, Odds(two.Methods![method.Key].Estimate), 1e-5);
            Compute.AssertClose(Odds(method.Value.Lower) / 2, Odds(two.Methods[method.Key].Lower), 1e-5);
        });
    }

    [Theory]
    [InlineData("system: {needed: 3, components: 2}", "system.needed is 3")]
    [InlineData("system: {needed: 1, components: 101}", "limit of 100")]
    [InlineData("system: {needed: 1, components: 2}\nmethods: [umvue]", "not a system")]
    [InlineData("bound: upper", "must be lower")]
    [InlineData("precision: {coverage: 0.01}", "is for simulations")]
    public void What_cannot_be_meant_is_refused(string keys, string message) =>
        Assert.Contains(
            message,
            Compute
                .Refusal(
                    $"{keys}\nmodel: {{family: exponential}}\nstrength: {{data: [2, 3]}}\nstress: {{data: [1, 2]}}"
                )
                .Message,
            StringComparison.Ordinal
        );
}
