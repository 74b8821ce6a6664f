using StressStrength.Statistics.Families;
using StressStrength.Statistics.Fitting;
using StressStrength.Statistics.Models;
using StressStrength.Statistics.Numerics;
using StressStrength.Statistics.Samples;
using StressStrength.Studies;

namespace StressStrength.Statistics.Tests;

/// <summary>A typed family takes the path of one that is built in.</summary>
public class TypedFamilyTests
{
    /// <summary>Each has a parameter a that the sides may share, and a parameter b in which they differ.</summary>
    private static readonly Dictionary<string, (string Spec, double A, double Strength, double Stress)> Families = new()
    {
        ["Burr XII"] = ("parameters: {a: positive, b: positive}, survival: '(1 + x^a)^(-b)'", 2, 1, 2),
        ["Burr X"] = ("parameters: {b: positive, a: positive}, cdf: '(1 - exp(-(a * x)^2))^b'", 1, 2, 1),
        ["Chen"] = ("parameters: {a: positive, b: positive}, survival: 'exp(b * (1 - exp(x^a)))'", 0.7, 0.5, 1),
        ["Gumbel"] = (
            "parameters: {b: real, a: positive}, support: real, cdf: 'exp(-exp(-(x - b) / a))'", 100, 1200, 1000),
        ["Kumaraswamy"] = (
            "parameters: {a: positive, b: positive}, support: [0, 1], survival: '(1 - x^a)^b'", 2, 1.5, 4),
        ["Weibull"] = ("parameters: {b: positive, a: positive}, cdf: '1 - exp(-(x / b)^a)'", 12, 3e6, 2e6),
        ["log-logistic"] = ("parameters: {a: positive, b: positive}, survival: '1 / (1 + (x / b)^a)'", 3, 2, 1),
        ["power Lindley"] = (
            "parameters: {a: positive, b: positive}, survival: '(1 + b * x^a / (1 + b)) * exp(-b * x^a)'", 1.5, 0.5, 1),
        ["Birnbaum-Saunders"] = (
            "parameters: {a: positive, b: positive}, cdf: 'pnorm((sqrt(x / b) - sqrt(b / x)) / a)'", 0.5, 2, 1),
    };

    public static TheoryData<string, string> Models =>
        [.. Families.Keys.SelectMany(_ => (string[])["[a]", "[]"], (name, shared) => (name, shared))];

    [Theory]
    [MemberData(nameof(Models))]
    public void Lanes_agree_with_the_plain_fitter_and_fall_back_less_than_once_in_a_thousand(string name, string shared)
    {
        Design design = Compute.Job(Simulation(name, shared)).Design;
        Assert.All(Compute.Replications<Narrow>(design, 12), each =>
        {
            Estimate plain = PlainFitter.Fit(design.Model, each.Samples).Estimate;
            Assert.Equal(plain.Link, each.Estimate.Link, 1e-6);
            Compute.AssertClose(plain.LinkError, each.Estimate.LinkError, 1e-4);
        });
        Assert.InRange(Compute.FallBacks(design, 4000), 0, 3);
    }

    [Theory]
    [InlineData("Burr XII", false, true)]
    [InlineData("Burr X", true, true)]
    [InlineData("Chen", false, true)]
    [InlineData("Gumbel", true, true)]
    [InlineData("Kumaraswamy", false, true)]
    [InlineData("Weibull", false, true)]
    [InlineData("log-logistic", null, true)]
    [InlineData("power Lindley", null, false)]
    public void A_multiplier_and_an_inverse_are_found_wherever_the_formula_has_them(
        string name, bool? reversed, bool invertible)
    {
        Family family = Compute.Job(Simulation(name, "[a]")).Design.Model.Families.Strength;
        Assert.Equal((reversed, invertible), (family.Multiplier?.Reversed, family.Formulas.Inverse is not null));
        Assert.Equal("b", family.Multiplier is { Index: var index } ? family.Parameters[index].Name : "b");
    }

    // exp(−x − a x) has the factor 1 + a, which cannot be every positive number.
    [Theory]
    [InlineData("parameters: {a: positive}, survival: 'exp(-(1 + a) * x)'")]
    [InlineData("parameters: {a: [0, 1]}, survival: 'exp(-a * x)'")]
    [InlineData("parameters: {a: positive}, survival: 'exp(-a * x^a)'")]
    public void A_factor_whose_parameter_is_confined_or_appears_again_is_no_multiplier(string spec) =>
        Assert.Null(FamilyReader.Read("f", Given.Study($"families: {{f: {{{spec}}}}}").Families!["f"]).Multiplier);

    [Theory]
    [InlineData("Weibull", true)]
    [InlineData("Chen", false)]
    public void A_short_cut_goes_by_the_formula_and_not_by_the_name(string name, bool taken) =>
        Assert.Equal(
            taken, Shortcuts.For(Compute.Job(Simulation(name, "[a]")).Design.Model, default) == Shortcut.WeibullSeries);

    [Fact]
    public void Draws_from_a_table_have_the_hazards_that_were_drawn()
    {
        Design design = Compute.Job(Simulation("power Lindley", "[a]")).Design;
        var sample = new LaneSample<Scalar>();
        var random = new RandomStream<Scalar>(new StreamKey(5), 0);
        sample.DrawFrom(new Experiment(design.Truth!.Value.Strength, Plan.Complete(5000), design.Units));
        sample.Draw(ref random);
        Assert.All(sample.Positions.ToArray().Zip(sample.Hazards.ToArray()), row =>
        {
            double power = Math.Exp(1.5 * row.First.Value);
            Compute.AssertClose(row.Second.Value, (0.5 * power) - Math.Log(1 + (power / 3)), 1e-8);
        });
    }

    // With c = 1, log(1 + x) is exponential. The totals are equal, so under these priors R is Beta(3 + 1, 2 + 1).
    [Fact]
    public void A_typed_multiplier_has_the_exact_methods_and_Bayes_by_quadrature()
    {
        var methods = Compute.Analysis(
                """
                families: {f: {parameters: {c: positive, k: positive}, survival: '(1 + x^c)^(-k)'}}
                model: {family: f, known: {c: 1}}
                strength: {data: [1, 7]}
                stress: {data: [1, 1, 3]}
                methods: [exact, {method: bayes, priors: {k: {gamma: [1, 2]}}}]
                """
            )
            .Methods!;
        double odds = 1.5 * MathNet.Numerics.Distributions.FisherSnedecor.InvCDF(6, 4, 0.025);
        Assert.Equal(4.0 / 7, methods["bayes"].Estimate!.Value, 1e-7);
        Assert.Equal(odds / (1 + odds), methods["exact"].Lower!.Value, 1e-7);
    }

    // A prior on a typed scale is on the scale itself, so the sampler walks it. Flat in the scale, the rate is
    // gamma(n − 1, total), and with equal totals R is Beta(4 − 1, 5 − 1).
    [Fact]
    public void A_prior_on_a_parameter_that_holds_a_multiplier_stays_on_that_parameter()
    {
        MethodResult answer = Compute.Analysis(
                """
                families: {f: {parameters: {s: positive}, survival: 'exp(-x / s)'}}
                model: {family: f}
                strength: {data: [1, 2, 3, 5, 9]}
                stress: {data: [2, 3, 5, 10]}
                methods: [{method: bayes, draws: 40000}]
                """
            )
            .Methods!["bayes"];
        Assert.Equal(3.0 / 7, answer.Estimate!.Value,
            4.5 * answer.StandardError!.Value / Math.Sqrt(answer.EffectiveSampleSize!.Value));
    }

    private static string Simulation(string name, string shared)
    {
        var (spec, a, strength, stress) = Families[name];
        return $$$"""
            replications: 1
            families: {f: {{{{spec}}}}}
            model: {family: f, shared: {{{shared}}}}
            strength: {parameters: {a: {{{a}}}, b: {{{strength}}}}, plan: &plan {units: 25, failures: 20}}
            stress: {parameters: {a: {{{a}}}, b: {{{stress}}}}, plan: *plan}
            """;
    }
}
