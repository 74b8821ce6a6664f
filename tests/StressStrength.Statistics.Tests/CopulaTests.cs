using MathNet.Numerics.Distributions;
using StressStrength.Statistics.Expressions;
using StressStrength.Statistics.Families;
using StressStrength.Statistics.Fitting;
using StressStrength.Statistics.Models;
using StressStrength.Statistics.Numerics;
using StressStrength.Studies;

namespace StressStrength.Statistics.Tests;

public class CopulaTests
{
    private const string Data = """
        strength: {data: [5.1, 6.2, 5.8, 7.0, 6.6, 4.9, 5.5, 6.1]}
        stress: {data: [4.2, 5.9, 5.0, 6.1, 6.7, 4.4, 4.6, 5.2]}

        """;

    /// <summary>With Kendall's tau. Frank's is from SciPy's quadrature of Debye's function.</summary>
    public static TheoryData<string, double, double> Members => new()
    {
        { "gaussian", -0.5, -1.0 / 3 },
        { "clayton", 2, 0.5 },
        { "clayton", 0, 0 },
        { "frank", 5, 0.45670095816 },
        { "frank", -5, -0.45670095816 },
        { "frank", 0, 0 },
        { "gumbel", 4, 0.75 },
        { "gumbel", 1, 0 },
    };

    [Theory]
    [InlineData("clayton", 3)]
    [InlineData("clayton", 9e-5)]
    [InlineData("frank", -7)]
    [InlineData("frank", 9e-4)]
    [InlineData("gumbel", 2.5)]
    public void The_density_and_the_conditional_are_derivatives_of_the_copula(string name, double theta)
    {
        const double Step = 1e-3;
        double C(double u, double v) => name switch
        {
            "clayton" => Math.Pow(Math.Pow(u, -theta) + Math.Pow(v, -theta) - 1, -1 / theta),
            "frank" => -Math.Log(
                1 + ((Math.Exp(-theta * u) - 1) * (Math.Exp(-theta * v) - 1) / (Math.Exp(-theta) - 1))) / theta,
            _ => Math.Exp(-Math.Pow(Math.Pow(-Math.Log(u), theta) + Math.Pow(-Math.Log(v), theta), 1 / theta)),
        };
        double Conditional(double u, double v) => (C(u, v + Step) - C(u, v - Step)) / (2 * Step);
        static Tails At(double p) => new(Math.Log(p), Math.Log(1 - p));
        Copula copula = Copula.All.Single(each => each.Name == name);
        foreach (var (u, v) in ((double, double)[])[(0.3, 0.4), (0.85, 0.6), (0.2, 0.7)])
        {
            double[] found =
                new Tape(copula.LogConditional(At(u), At(v), copula.Variables[0]),
                    copula.LogDensity(At(u), At(v), copula.Variables[0])).Evaluate([theta]);
            Compute.AssertClose(Conditional(u, v), Math.Exp(found[0]), 5e-5);
            Compute.AssertClose(
                (Conditional(u + Step, v) - Conditional(u - Step, v)) / (2 * Step), Math.Exp(found[1]), 5e-5);
        }
    }

    [Theory]
    [InlineData("gaussian", -0.5)]
    [InlineData("clayton", 2)]
    [InlineData("frank", 5)]
    [InlineData("gumbel", 2.5)]
    public void Derivatives_through_the_predictors_are_those_in_every_variable(string name, double theta)
    {
        Expr[] variables = new Variables().Several(4);
        Tails Weibull(int side)
        {
            Expr hazard = Expr.Exp(variables[side] + (variables[2] * Expr.Column(0, side)));
            return new(Expr.Log1mExp(hazard), -hazard);
        }

        Expr sum = Expr.Sum(
            1, Copula.All.Single(each => each.Name == name).LogDensity(Weibull(0), Weibull(1), variables[3]));
        double[] At(Expr[] terms) =>
            new Tape(terms).Evaluate([-0.4, 0.2, 1.5, theta], [[[-0.7, 0.1, 0.6], [-1.1, 0.3, -0.2]]]);
        Assert.All(
            At(Differentiator.Expand(sum, variables, order: 2)).Zip(At(Predictors.Expand(sum, variables))),
            both => Compute.AssertClose(both.First, both.Second, 1e-11));
    }

    [Theory]
    [MemberData(nameof(Members))]
    public void Draws_have_Kendalls_tau_and_the_exact_R(string name, double theta, double tau)
    {
        Design design = Compute.Job(Simulation(name, theta, units: 200)).Design;
        var samples =
            Compute.Replications<Narrow>(design, 100, fit: false).Select(each => each.Samples[2].Rows).ToArray();
        double concordance =
            samples.SelectMany(
                rows => rows.SelectMany(
                    (_, i) => rows.Take(i), (one, lower) => Math.Sign(one.Marks.First - lower.Marks.First))).Average();
        Assert.Equal(tau, Copula.All.Single(each => each.Name == name).Tau(theta), 1e-9);
        Assert.Equal(tau, concordance, 0.02);
        Assert.Equal(design.TrueValue(0).Value,
            samples.SelectMany(rows => rows).Average(pair => pair.Marks.First < pair.Position ? 1 : 0), 0.015);
    }

    [Theory]
    [InlineData("gaussian", -0.5)]
    [InlineData("clayton", 2)]
    [InlineData("frank", 5)]
    [InlineData("gumbel", 2)]
    public void Lanes_fit_pairs_as_the_plain_fitter_does(string name, double theta) =>
        Compute.AssertLanesAgree(Simulation(name, theta, units: 30), Estimator.Mle);

    [Theory]
    [InlineData(-0.9, 3)]
    [InlineData(0.9, 9)]
    public void Paired_normals_have_the_R_of_their_difference_far_into_the_tail(double correlation, double gap)
    {
        StudyResult result = Compute.Analysis($$"""
            model: {family: normal}
            pairs: {copula: gaussian, theta: {{correlation}} }
            strength: {parameters: {mean: {{gap}}, sd: 1} }
            stress: {parameters: {mean: 0, sd: 2} }
            """);
        Compute.AssertClose(Normal.CDF(0, 1, -gap / Math.Sqrt(5 - (4 * correlation))), result.FailureProbability, 1e-7);
    }

    [Fact]
    public void Pairs_that_go_opposite_ways_put_Claytons_theta_on_its_boundary_where_they_are_independent()
    {
        const string Opposed =
            "model: {family: weibull}\nstrength: {data: [3, 4, 5, 6, 8]}\nstress: {data: [5, 4.5, 2, 3, 1]}\n";
        StudyResult paired = Compute.Analysis(Opposed + "pairs: {copula: clayton}"), apart = Compute.Analysis(Opposed);
        Assert.Equal(new PairsFit { Theta = 0, Tau = 0 }, paired.Fit!.Pairs);
        Assert.Equal(apart.Fit!.LogLikelihood, paired.Fit.LogLikelihood, 1e-9);
        Compute.AssertClose(apart.Methods!["mle"].StandardError!.Value, paired.Methods!["mle"].StandardError, 1e-6);
        Assert.Contains(
            paired.Warnings, warning => warning.Contains("theta is on its boundary", StringComparison.Ordinal));
    }

    // The gaps have the mean 0.6375 and the standard deviation 0.3498, and resampling them apart would treble that.
    [Fact]
    public void Resamples_keep_pairs_together_and_ranks_count_within_them()
    {
        StudyResult result = Compute.Analysis(Data + """
            model: {family: normal}
            pairs: {copula: gaussian}
            targets: {gap: strength.mean - stress.mean}
            methods: [mann-whitney, {method: boot-p, resampling: units}, {method: boot-p, name: drawn}]
            """);
        Assert.Equal(7.0 / 8, result.Methods!["mann-whitney"].Estimate);
        Assert.All(result.Targets!["gap"].Methods!.Values,
            gap => Compute.AssertClose(0.3498 / Math.Sqrt(8), gap.StandardError, 0.08));
    }

    [Theory]
    [InlineData("methods: [exact]", "rests on independent samples")]
    [InlineData("methods: [mps]", "rests on independent samples")]
    [InlineData("methods: [pivotal]", "rests on independent samples")]
    [InlineData("system: {needed: 1, components: 2}", "cannot be used with a system")]
    public void What_needs_independence_is_refused(string more, string phrase) =>
        Assert.Contains(
            phrase, Compute.Refusal($"{Data}model: {{family: exponential}}\npairs: {{copula: frank}}\n{more}").Message,
                StringComparison.Ordinal);

    [Theory]
    [InlineData("[1, 2, 3+]", "must be a complete sample")]
    [InlineData("[1, {value: 2, failures: 2}]", "one to a row")]
    [InlineData("[1, 2]", "has 3 values, but the strength has 2")]
    public void Values_that_cannot_be_paired_are_refused(string strength, string phrase) =>
        Assert.Contains(
            phrase, Compute.Refusal(
                $"model: {{family: weibull}}\npairs: {{copula: frank}}\nstrength: {{data: "
                + $"{strength}}}\nstress: {{data: [1, 3, 2]}}").Message, StringComparison.Ordinal);

    private static string Simulation(string name, double theta, int units) => $$"""
        replications: 1
        model: {family: weibull}
        pairs: {copula: {{name}}, theta: {{theta}} }
        strength: {parameters: {shape: 3, scale: 2}, plan: {units: {{units}} } }
        stress: {parameters: {shape: 2, scale: 1.6}, plan: {units: {{units}} } }
        """;
}
