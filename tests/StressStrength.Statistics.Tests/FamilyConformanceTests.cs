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
    private static readonly ILookup<string, double[]> Independent = File
        .ReadLines(Path.Combine(Given.Root, "tests", "fixtures", "families.csv"))
        .Skip(1)
        .Select(line => line.Split(','))
        .ToLookup(cells => cells[0], cells => Array.ConvertAll(cells[1..], double.Parse));

    [Theory]
    [MemberData(nameof(Cases.Families), MemberType = typeof(Cases))]
    public void The_density_and_both_tails_match_an_independent_program_far_out(string family)
    {
        Distribution typical = Cases.Distributions(family).Strength;

        Assert.NotEmpty(Independent[family]);
        Assert.All(Independent[family], row => Assert.All(Enum.GetValues<Term>().Zip([row[1], row[3], row[2]]), each =>
            Compute.AssertClose(each.Second, typical.Log(each.First, typical.Family.ToAxis(row[0])), 1e-8)));
    }

    [Theory]
    [MemberData(nameof(Cases.Families), MemberType = typeof(Cases))]
    public void The_quantile_inverts_both_tails(string family) =>
        Points(family)
            .ForAll(100, (point) =>
            {
                var (distribution, probability) = point;
                double position = distribution.Family.ToAxis(distribution.Quantile(probability));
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

        // Beside a threshold, x itself has too few digits to go further.
        double least = distribution.Family.Threshold is null ? 1e-12 : 1e-7;
        Compute.AssertClose(Math.Log(least) - (least / 2), distribution.LogCdf(distribution.AtHazard(least)), 1e-9);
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
                Math.Abs(Math.Exp(distribution.LogCdf(row.Position)) - ((i + 0.5) / Size)))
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
                        double exact = here.All[Quadratic.Place(distribution.Parameters.Length, i, j)];
                        Compute.AssertClose((up.Gradient[j] - down.Gradient[j]) / (2 * Step), exact, 1e-6, 1e-7);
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
