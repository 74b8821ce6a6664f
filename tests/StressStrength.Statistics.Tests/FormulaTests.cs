using System.Text.Json;
using CsCheck;
using StressStrength.Statistics.Expressions;
using StressStrength.Statistics.Families;
using StressStrength.Statistics.Jobs;
using StressStrength.Statistics.Models;
using StressStrength.Statistics.Numerics;
using StressStrength.Studies;

namespace StressStrength.Statistics.Tests;

public class FormulaTests
{
    private const string Weibull = "parameters: {k: positive, s: positive}, cdf: '1 - exp(-(x/s)^k)'";

    [Theory]
    [InlineData("-2^2", -4)]
    [InlineData("2^3^2", 512)]
    [InlineData("2**-1 * 4", 2)]
    [InlineData("1 - 2 - 3", -4)]
    [InlineData("8 / 4 / 2", 1)]
    [InlineData("(x - 5)^3 + (x - 5)^-2", -7.75)]
    [InlineData("sqrt(x + 1) + ln(e) + .5e1", 8)]
    [InlineData("atan(x / 3) / pi + cos(pi * x) + pnorm(x - 3) + tanh(x - 3) + erf(x - 3)", -0.25)]
    [InlineData("qnorm(pnorm(x)) + cosh(x)^2 - sinh(x)^2 + log1p(expm1(x))", 7)]
    public void Arithmetic_at_x_equal_to_3_follows_the_usual_rules(string formula, double expected)
    {
        Expr parsed = FormulaParser.Parse(formula, "f", new Dictionary<string, Expr> { ["x"] = Expr.Variable(0) });
        Assert.Equal(expected, new Tape(parsed).At([3]), 1e-9);
    }

    // By mpmath at 120 digits: the value, the gradient and the Hessian's lower triangle, in x, a and b.
    [Theory]
    [InlineData("log(pgamma(x, a))", new[] { 0.001, 30.0, 1.0 },
        "-281.891862 29999.0323 -10.3255278 0 -30000000 999.998959 -0.0327838821 0 0 "
        + "0")]
    [InlineData("log(1 - pgamma(x, a))", new[] { 150.0, 0.3, 1.0 },
        "-154.607868 -1.0046361 8.51975215 0 3.0707118e-05 0.00662319942 -12.2453216 0 0 "
        + "0")]
    [InlineData("pgamma(x * b, a)", new[] { 400.0, 790.0, 2.0 },
        "0.64287014 0.026324528 -0.0132480149 5.26490561 -0.000723924521 0.000347795114 -0.000166659706 "
        + "-0.13162264 0.0695590227 -28.9569808")]
    [InlineData("log(pbeta(x, a, b))", new[] { 0.001, 25.0, 0.4 },
        "-175.426114 25000.5775 -6.93156192 5.77535753 -24999999.4 1000.00089 0.000944516174 -0.962466929 "
        + "0.0401537672 -7.23520134")]
    [InlineData("log(1 - pbeta(x, a, b))", new[] { 0.99, 2.5, 40.0 },
        "-178.926766 -3998.52217 3.02473265 -4.56881334 -400001.456 0.985210006 -0.466549299 -99.9990898 "
        + "0.023802389 -0.000881265008")]
    [InlineData("pbeta(x, a, b)", new[] { 0.4, 3.0, 4.5 },
        "0.520146659 2.15331677 -0.190423323 0.124656108 -1.79443064 0.231874355 0.0290244935 0.101337099 "
        + "0.00455814601 -0.0182028222")]
    [InlineData("lgamma(a * x) + gamma(b) * x", new[] { 2.0, 0.01, 6.5 },
        "579.67136 287.37983 -101.089579 1032.30555 0.250159812 -0.512826947 10006.3925 516.152776 0 "
        + "1946.57406")]
    [InlineData("asin(a * x) * acos(b * x)", new[] { 0.5, 1.9, -1.2 },
        "2.77503703 15.3535655 3.5457136 -0.783272436 269.805851 75.134509 17.2739893 -6.25077002 "
        + "-1.00080096 0.367158954")]
    public void Special_functions_have_exact_derivatives_in_every_argument(string formula, double[] at, string expected)
    {
        Expr[] variables = [Expr.Variable(0), Expr.Variable(1), Expr.Variable(2)];
        Expr parsed = FormulaParser.Parse(formula, "f", ((string[])["x", "a", "b"]).Zip(variables).ToDictionary());
        Expr[] terms = Differentiator.Expand(parsed, variables, order: 2);

        Assert.All([new Tape(terms).Evaluate(at), new Compiled(terms, 3).At<Narrow>(at)], found =>
            Assert.All(expected.Split(' ').Select(double.Parse).Zip(found), each =>
                Compute.AssertClose(each.First, each.Second, 1e-6, 1e-9)));
    }

    [Fact]
    public void Simplifying_keeps_a_value_and_differentiating_gives_its_slope()
    {
        Gen<(string Text, Func<double, double> At)> leaves = Gen.OneOfConst<(string, Func<double, double>)>(
            ("x", x => x), ("1", _ => 1), ("0.5", _ => 0.5));
        Gen<(string Text, Func<double, double> At)> Formulas(int depth) =>
            depth == 0
                ? leaves
                : Gen.Select(Gen.Int[0, 9], Formulas(depth - 1), Formulas(depth - 1), (op, a, b) => op switch
                    {
                        0 => ($"({a.Text} + {b.Text})", x => a.At(x) + b.At(x)),
                        1 => ($"({a.Text} - {b.Text})", x => a.At(x) - b.At(x)),
                        2 => ($"({a.Text} * {b.Text})", x => a.At(x) * b.At(x)),
                        3 => ($"({a.Text} / {b.Text})", x =>
                            a.At(x) / Above(Math.Abs(b.At(x))) * (b.At(x) < 0 ? -1 : 1)),
                        4 => ($"({a.Text} ^ {b.Text})", x => Math.Exp(Math.Log(Above(a.At(x))) * b.At(x))),
                        5 => ($"exp(-{a.Text})", x => Math.Exp(-a.At(x))),
                        6 => ($"log({a.Text})", x => Math.Log(Above(a.At(x)))),
                        7 => ($"(1 - {a.Text})", x => 1 - a.At(x)),
                        _ => ((string, Func<double, double>))a,
                    });
        static double Above(double value) => value > 0.01 ? value : double.NaN;
        Formulas(4)
            .Where(formula => Math.Abs(formula.At(0.7)) < 1e3)
            .ForAll(3000, formula =>
            {
                var names = new Dictionary<string, Expr> { ["x"] = Support.Logarithmic.Value(Expr.Variable(0)) };
                Expr parsed = FormulaParser.Parse(formula.Text, "f", names);
                double[] found = new Tape(Differentiator.Expand(parsed, [Expr.Variable(0)], order: 1)).Evaluate([
                    Math.Log(0.7)]);
                Assert.True(Math.Abs(formula.At(0.7) - found[0]) < 1e-8, formula.Text);
                double difference = 0.7 * (formula.At(0.7 + 1e-7) - formula.At(0.7 - 1e-7)) / 2e-7;
                Assert.True(Math.Abs(difference - found[1]) < 1e-4 * (1 + Math.Abs(difference)), formula.Text);
            });
    }

    [Theory]
    [InlineData("weibull", "shape", Weibull, "k")]
    [InlineData("weibull", "shape", "parameters: {k: positive, r: positive}, survival: 'exp(-r * x^k)'", "k")]
    [InlineData("weibull", "", Weibull + ", quantile: 's * (-log(1 - p))^(1/k)'", "")]
    [InlineData("inverse-weibull", "shape", "parameters: {k: [0, 500], s: [0, inf]}, cdf: 'exp(-(s/x)^k)'", "k")]
    [InlineData("lognormal", "", "parameters: {m: real, s: positive}, cdf: 'pnorm((log(x) - m) / s)'", "")]
    [InlineData("normal", "sd",
        "parameters: {m: real, s: positive}, support: real, survival: 'erfc((x - m) / s / sqrt(2)) / 2'", "s")]
    public void A_formula_gives_the_answers_of_its_twin_in_any_unit(
        string twin, string shared, string spec, string same)
    {
        foreach (double unit in (double[])[1e-7, 1, 1e7])
        {
            string Data(double[] values) => string.Join(", ", values.Select(value => value * unit));
            StudyResult Run(string model) =>
                Compute.Analysis(
                    $$$"""
                    families: {typed: {{{{spec}}}}}
                    model: {{{model}}}
                    strength: {data: [{{{Data([3.1, 4.0, 4.4, 5.2, 5.8, 6.1])}}}], plan: {units: 9, failures: 6}}
                    stress: {data: [{{{Data([1.9, 2.3, 2.7, 3.3, 3.9, 4.6, 5.5])}}}]}
                    methods: [logit, profile, {method: boot-t, resamples: 40}]
                    """
                );
            var (expected, typed) = (
                Run($"{{family: {twin}, shared: [{shared}]}}"), Run($"{{family: typed, shared: [{same}]}}"));
            Assert.Equal(expected.Fit!.LogLikelihood, typed.Fit!.LogLikelihood, 1e-7);
            Assert.All(expected.Methods!, method =>
            {
                Assert.Equal(method.Value.Lower!.Value, typed.Methods![method.Key].Lower!.Value, 1e-4);
                Assert.Equal(method.Value.Upper!.Value, typed.Methods[method.Key].Upper!.Value, 1e-4);
            });
        }
    }

    // With a common baseline, 1 − R is the strength's multiplier over the sum of the two. For two logistics m apart it
    // is (m − 1) e^−m, to rounding.
    [Theory]
    [InlineData(Weibull, "{k: 20, s: 100}", "{k: 20, s: 1}", 1e-40)]
    [InlineData(
        "parameters: {c: positive, k: positive}, cdf: '1 - 1 / (1 + x^c)^k'", "{c: 2, k: 0.5}", "{c: 2, k: 5e29}", 1e-30
    )]
    [InlineData(
        "parameters: {a: positive, r: positive}, cdf: '(1 - exp(-r * x))^a'", "{a: 1e25, r: 1}", "{a: 1, r: 1}", 1e-25)]
    [InlineData("parameters: {a: positive, b: positive}, support: [0, 1], survival: '(1 - x^a)^b'", "{a: 3, b: 1}",
        "{a: 3, b: 1e20}", 1e-20)]
    [InlineData("parameters: {a: positive}, cdf: 'x^2 / (a^2 + x^2)'", "{a: 1e15}", "{a: 1}", 6.8077552789821e-29)]
    [InlineData("parameters: {m: real}, support: real, cdf: 'exp(x - m) / (1 + exp(x - m))'", "{m: 60}", "{m: 0}",
        5.1663413499910e-25)]
    [InlineData("parameters: {a: positive}, survival: 'a * exp(-x) / (1 - (1 - a) * exp(-x))'", "{a: 1e25}", "{a: 1}",
        5.6564627324851e-24)]
    public void Tails_keep_their_digits(string spec, string strength, string stress, double expected) =>
        Compute.AssertClose(expected,
            Compute.Analysis(
                    $"families: {{f: {{{spec}}}}}\nmodel: {{family: f}}\nstrength: {{parameters: "
                    + $"{strength}}}\nstress: {{parameters: {stress}}}"
                )
                .FailureProbability,
            1e-6);

    [Theory]
    [InlineData("(exp(-a * x) + exp(-2 * a * x)) / 2", true)]
    [InlineData("(1 + a + a * x) / (1 + a) * exp(-a * x)", false)]
    public void A_failure_probability_from_a_tail_that_has_lost_its_digits_draws_a_warning(string survival, bool lost)
    {
        StudyResult result = Compute.Analysis(
            $$$"""
            families: {f: {parameters: {a: positive}, survival: '{{{survival}}}'}}
            strength: {family: f, parameters: {a: 1}}
            stress: {family: exponential, parameters: {rate: 1e15}}
            """
        );
        Assert.Equal(
            lost, result.Warnings.Any(warning => warning.Contains("loses its digits", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_parameter_can_be_known_at_an_end_of_its_range_and_default_flat_priors_draw_a_warning()
    {
        StudyResult result = Compute.Analysis(
            """
            families: {f: {parameters: {r: positive, l: [-1, 1]}, survival: 'exp(-r * x) * (1 - l + l * exp(-r * x))'}}
            model: {family: f, known: {l: 1}}
            strength: {data: [9, 3]}
            stress: {data: [1, 2]}
            methods: [mle, {method: boot-p, resamples: 40}, bayes]
            """
        );
        Compute.AssertClose(0.8, result.Methods!["mle"].Estimate, 1e-7);
        Assert.Contains(result.Warnings, warning => warning.Contains("flat prior", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("survival: '(1 + t * x / (1 + t)) * exp(-t * x)'")]
    [InlineData("cdf: '1 - (1 + t * x + (t * x)^2 / 2) * exp(-t * x)'")]
    [InlineData("support: [-inf, .inf], cdf: '0.5 + atan(x - t) / pi'")]
    [InlineData("support: [-inf, 2], cdf: 'exp(-(2 - x)^t)'")]
    [InlineData("support: [1, 3], cdf: 'sin(pi * (x - 1) / 4)^t'")]
    public void A_formula_works_under_every_plan_and_at_every_width(string spec)
    {
        foreach (string plan in Cases.Plans.Values.Select(plan =>
                plan.Replace("maxTime: ", "maxTime: 1", StringComparison.Ordinal)
                    .Replace("minTime: ", "minTime: 1", StringComparison.Ordinal)))
        {
            string study = $$$"""
                replications: 16
                families: {f: {parameters: {t: positive}, {{{spec}}}}}
                model: {family: f}
                strength: {parameters: {t: 1.5}, plan: {{{plan}}}}
                stress: {parameters: {t: 2}, plan: {{{plan}}}}
                """;
            Design design = Compute.Job(study).Design;
            Assert.Equal(Compute.Replications<Scalar>(design, 9).Select(each => each.Estimate),
                Compute.Replications<Wide>(design, 9).Select(each => each.Estimate));
            ScenarioResult result = Compute.Scenario(study);
            Assert.InRange(result.Methods["mle"].Bias.Value!.Value, -0.2, 0.2);
            Study again = Replay.Of((Scenario)Compute.Job(study), 0).Study;
            Assert.Equal(again.Families!["f"].Support,
                Given.Study(JsonSerializer.Serialize(again, StudyJson.Options)).Families!["f"].Support);
        }
    }

    [Theory]
    [InlineData("cdf: exp(-a * x)", "Exchange the keys")]
    [InlineData("cdf: a * x", "outside 0 to 1")]
    [InlineData("cdf: (1 - exp(-a * x)) / 2", "rises only to 0.5")]
    [InlineData("cdf: 1 / (1 + exp(-a * x))", "starts from 0.5")]
    [InlineData("cdf: (1 - exp(-a * x)) * (1 - exp(-(x - 2)^2) / 1.1)", "decreases")]
    [InlineData("cdf: 1 - exp(-x)", "does not depend on a")]
    [InlineData("cdf: a", "does not depend on x")]
    [InlineData("cdf: log(-a * x)", "no value")]
    [InlineData("cdf: 1 - exp(-a * x), quantile: -log(p) / a", "not the inverse")]
    [InlineData("cdf: 1 - exp(-a x)", "at character 12")]
    [InlineData("cdf: 1 - exp(-b * x)", "'b' at character 10, which is not one of its names")]
    [InlineData("cdf: 1 - Exp(-a * x)", "The nearest is 'exp'")]
    [InlineData("cdf: System.IO.File.Delete(x)", "not one of its names")]
    [InlineData("cdf: 1 - exp(-a * x", "closing bracket")]
    [InlineData("cdf: x, survival: x", "not both")]
    [InlineData("cdf: x^a, support: [1, 0]", "low end must be below")]
    [InlineData("cdf: 1 - exp(-a * x), start: {a: -1}", "must be above 0")]
    public void What_is_not_a_distribution_is_refused_with_the_reason(string spec, string reason) =>
        Assert.Contains(reason, Compute.Refusal(Analysis(spec)).Message, StringComparison.Ordinal);

    [Fact]
    public void A_formula_has_limits_on_its_depth_and_its_length()
    {
        string deep = $"{new string('(', 100_000)}x{new string(')', 100_000)}",
            wide = string.Join('+', Enumerable.Repeat("x", 100_000));
        Assert.Contains("limit of 64", Compute.Refusal(Analysis($"cdf: {deep}")).Message, StringComparison.Ordinal);
        Assert.Contains("limit of 400", Compute.Refusal(Analysis($"cdf: {wide}")).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Any_string_of_tokens_gives_a_family_or_a_refusal() =>
        Gen.OneOfConst(
                "x",
                "a",
                "1",
                "1e999",
                "0",
                "-",
                "+",
                "*",
                "/",
                "^",
                "(",
                ")",
                "exp(",
                "log(",
                "1 - exp(-a * x)")
            .Array[1, 7]
            .ForAll(1500, tokens =>
                Assert.True(
                    Record.Exception(() => Compute.Job(Analysis($"cdf: '{string.Join(' ', tokens)}'")))
                        is null
                            or StudyException,
                    string.Join(' ', tokens)));

    private static string Analysis(string spec) =>
        $"families: {{f: {{parameters: {{a: positive}}, {spec}}}}}\nmodel: {{family: f}}\nstrength: {{data: "
        + $"[2, 3]}}\nstress: {{data: [1, 2]}}";
}
