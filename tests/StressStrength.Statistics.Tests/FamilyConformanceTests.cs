using CsCheck;
using StressStrength.Statistics.Expressions;
using StressStrength.Statistics.Families;
using StressStrength.Statistics.Models;
using StressStrength.Statistics.Numerics;
using StressStrength.Statistics.Samples;

namespace StressStrength.Statistics.Tests;

/// <summary>What every registered family must satisfy.</summary>
public class FamilyConformanceTests
{
    /// <summary>Each family's cdf, typed in from its definition.</summary>
    private static readonly Dictionary<string, Func<double[], double, double>> Definitions = new()
    {
        ["weibull"] = (p, x) => 1 - Math.Exp(-Math.Pow(x / p[1], p[0])),
        ["inverse-weibull"] = (p, x) => Math.Exp(-Math.Pow(x / p[1], -p[0])),
        ["rayleigh"] = (p, x) => 1 - Math.Exp(-p[1] * (x - p[0]) * (x - p[0])),
        ["glfr"] = (p, x) => Math.Pow(1 - Math.Exp(-(p[0] * x) - (p[1] * x * x / 2)), p[2]),
        ["exponential"] = (p, x) => 1 - Math.Exp(-p[0] * x),
        ["normal"] = (p, x) => MathNet.Numerics.Distributions.Normal.CDF(p[0], p[1], x),
        ["lognormal"] = (p, x) => MathNet.Numerics.Distributions.LogNormal.CDF(p[0], p[1], x),
    };

    [Theory]
    [MemberData(nameof(Cases.Families), MemberType = typeof(Cases))]
    public void The_quantile_and_both_tails_follow_the_definition(string family) =>
        Points(family)
            .ForAll(100, (point) =>
            {
                var (distribution, probability) = point;
                double x = distribution.Quantile(probability),
                    position = distribution.Family.ToAxis(x);
                Compute.AssertClose(probability, Definitions[family](distribution.Parameters, x), 1e-9);
                Compute.AssertClose(probability, Math.Exp(distribution.LogCdf(position)), 1e-9);
                Compute.AssertClose(1 - probability, Math.Exp(distribution.LogSurvival(position)), 1e-9);
            });

    [Theory]
    [MemberData(nameof(Cases.Families), MemberType = typeof(Cases))]
    public void The_density_is_the_slope_of_the_cdf(string family) =>
        Points(family)
            .ForAll(100, point =>
            {
                var (distribution, probability) = point;
                const double Step = 1e-6;
                double slope =
                    2 * Step / (distribution.Quantile(probability + Step) - distribution.Quantile(probability - Step));
                Compute.AssertClose(slope,
                    Math.Exp(distribution.LogDensity(distribution.Family.ToAxis(distribution.Quantile(probability)))),
                    1e-6);
            });

    [Theory]
    [MemberData(nameof(Cases.Families), MemberType = typeof(Cases))]
    public void The_far_tails_keep_their_digits(string family)
    {
        Distribution distribution = Cases.Distributions(family).Strength;
        Compute.AssertClose(-200, distribution.LogSurvival(distribution.AtHazard(200)), 1e-12);
        Compute.AssertClose(Math.Log(1e-12), distribution.LogCdf(distribution.AtHazard(1e-12)), 1e-9);
    }

    [Theory]
    [MemberData(nameof(Cases.Families), MemberType = typeof(Cases))]
    public void Draws_follow_the_cdf(string family)
    {
        const int Size = 20_000;
        Distribution distribution = Cases.Distributions(family).Strength;
        var lanes = new LaneSample<Scalar>();
        var random = new RandomStream<Scalar>(new StreamKey(3), 0);
        lanes.DrawFrom(new Experiment(distribution, Plan.Complete(Size), new Units(0, 1)));
        lanes.Draw(ref random);
        double distance = lanes.Extract(0)
            .Rows.Select((row, i) =>
                Math.Abs(
                    Definitions[family](distribution.Parameters, distribution.Family.FromAxis(row.Position))
                        - ((i + 0.5) / Size)))
            .Max();

        // 1.95 is the 99.9% point of Kolmogorov's distribution.
        Assert.InRange(distance, 0, 1.95 / Math.Sqrt(Size));
    }

    [Theory]
    [MemberData(nameof(Cases.Families), MemberType = typeof(Cases))]
    public void Automatic_derivatives_match_differences(string family) =>
        Points(family)
            .ForAll(30, point =>
            {
                const double Step = 1e-6;
                var (distribution, probability) = point;
                var sample = new Sample([
                    new Row(distribution.Family.ToAxis(distribution.Quantile(probability)), 2, 3)]);
                Quadratic At(int moved, double by)
                {
                    var found = new Quadratic(distribution.Parameters.Length);
                    double[] parameters =
                        [.. distribution.Parameters.Select((value, i) => value + (i == moved ? by : 0))];
                    found.Add(new Tape(Derivatives(distribution.Family)).Evaluate(parameters, sample.Tables));
                    return found;
                }

                for (int i = 0; i < distribution.Parameters.Length; i++)
                {
                    var (here, up, down) = (At(i, 0), At(i, Step), At(i, -Step));
                    Compute.AssertClose((up.Value - down.Value) / (2 * Step), here.Gradient[i], 1e-6, 1e-7);
                    for (int j = 0; j < distribution.Parameters.Length; j++)
                    {
                        Compute.AssertClose(
                            (up.Gradient[j] - down.Gradient[j]) / (2 * Step), here.Hessian[i, j], 1e-6, 1e-7);
                    }
                }
            });

    [Theory]
    [MemberData(nameof(Cases.Families), MemberType = typeof(Cases))]
    public void The_compiled_derivatives_match_the_interpreted_ones(string name)
    {
        Family family = FamilyCatalog.Find(name)!;
        Expr likelihood = LogLikelihood.Separated(family.Formulas, LogLikelihood.SampleRows);
        var compiled = new Compiled(
            Differentiator.Expand(likelihood, family.Variables, order: 2, LinearForm.SeparateSums),
            family.Variables.Length);
        var tape = new Tape(Derivatives(family));
        Points(name)
            .ForAll(50, point =>
            {
                var (distribution, probability) = point;
                var sample = new Sample([new Row(family.ToAxis(distribution.Quantile(probability)), 2, 3)]);
                double[] expected = tape.Evaluate(distribution.Parameters, sample.Tables);
                Assert.All(expected.Zip(compiled.At<Narrow>(distribution.Parameters, sample.Tables)), pair =>
                    Compute.AssertClose(pair.First, pair.Second, 1e-10, 1e-11 * expected.Max(Math.Abs)));
            });
    }

    private static Expr[] Derivatives(Family family) =>
        Differentiator.Expand(LogLikelihood.Of(family.Formulas, LogLikelihood.SampleRows), family.Variables, order: 2);

    /// <summary>
    /// Members of the family with each parameter within a factor of three of the typical, and a probability.
    /// </summary>
    private static Gen<(Distribution, double)> Points(string family)
    {
        Distribution typical = Cases.Distributions(family).Strength;
        return Gen.Double[-1, 1].Array[typical.Parameters.Length].Select(logs =>
                typical with { Parameters = [.. typical.Parameters.Zip(logs, (value, log) => value * Math.Exp(log))] }
            )
            .Select(Gen.Double[0.01, 0.99]);
    }
}
