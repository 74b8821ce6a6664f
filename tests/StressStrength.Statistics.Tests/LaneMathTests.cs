using CsCheck;
using StressStrength.Statistics.Numerics;

namespace StressStrength.Statistics.Tests;

public class LaneMathTests
{
    private static readonly double[] Awkward =
    [
        double.NaN,
        double.PositiveInfinity,
        double.NegativeInfinity,
        0,
        -1,
        1e-320,
        1e308,
        -800,
        800,
    ];

    // The C library's exp and log are within about half an ulp themselves.
    [Fact]
    public void Exp_is_within_two_ulps()
    {
        var random = new Random(1);
        Assert.InRange(
            WorstUlps(() => ((random.NextDouble() * 2) - 1) * (random.Next(2) == 0 ? 708 : 2), Scalar.Exp, Math.Exp), 0,
            2);
    }

    [Fact]
    public void Log_is_within_two_ulps_from_subnormals_up_and_close_to_one()
    {
        var random = new Random(2);
        double Next() => Math.Exp(((random.NextDouble() * 1453) - 744) * Math.Pow(10, -random.Next(12)));
        Assert.InRange(WorstUlps(Next, Scalar.Log, Math.Log), 0, 2);
    }

    [Fact]
    public void The_quick_functions_are_as_close_as_they_claim()
    {
        var random = new Random(3);
        double Positive() => Math.Exp(((random.NextDouble() * 1400) - 700) * Math.Pow(10, -random.Next(12)));
        const double UlpsIn1e13 = 900;
        Assert.InRange(WorstUlps(Positive, QuickMath.Sqrt, Math.Sqrt), 0, 2);
        Assert.InRange(WorstUlps(Positive, QuickMath.Log, Math.Log), 0, UlpsIn1e13);
        Assert.InRange(WorstUlps(() => Math.Log(Positive()), x => QuickMath.Exp(x, isNegative: false), Math.Exp), 0,
            10 * UlpsIn1e13);
    }

    // Expected values from mpmath at 60 digits.
    [Theory]
    [InlineData(1e-300, -690.7755278982137)]
    [InlineData(1e-17, -39.14394658089878)]
    [InlineData(1e-5, -11.512930464966061)]
    [InlineData(0.3, -1.3502256128148467)]
    [InlineData(0.6931471805599453, -0.6931471805599453)]
    [InlineData(1.5, -0.252482458925454)]
    [InlineData(20, -2.061153624562735e-09)]
    [InlineData(37.5, -5.175555005801869e-17)]
    [InlineData(100, -3.720075976020836e-44)]
    [InlineData(700, -9.85967654375977e-305)]
    public void Log1mExp_is_within_four_ulps_at_both_ends(double z, double expected) =>
        Assert.InRange(Ulps(Special.Log1mExp<Scalar>(z).Value, expected), 0, 4);

    [Fact]
    public void Limits_and_NaN_come_out_as_in_mathematics()
    {
        Assert.Equal([0, 0, double.PositiveInfinity, double.NaN],
            new[] { double.NegativeInfinity, -800, 800, double.NaN }.Select(x => Scalar.Exp(x).Value));
        Assert.Equal([double.NegativeInfinity, double.NaN, double.PositiveInfinity],
            new[] { 0, -1, double.PositiveInfinity }.Select(x => Scalar.Log(x).Value));
        Assert.Equal([double.NegativeInfinity, 0],
            new[] { 0, double.PositiveInfinity }.Select(z => Special.Log1mExp<Scalar>(z).Value));
    }

    [Fact]
    public void A_lane_gets_the_same_bits_at_every_width_whatever_its_neighbours() =>
        Gen.OneOf(Gen.Double[0, 50], Gen.OneOfConst(Awkward))
            .Array[Lane.MaxCount]
            .ForAll(500, values =>
            {
                Assert.Equal(Results<Scalar>(values), Results<Narrow>(values));
                Assert.Equal(Results<Scalar>(values), Results<Wide>(values));
            });

    [Fact]
    public void Mixing_gives_the_published_first_output_of_SplitMix64_for_seed_1234567() =>
        Assert.Equal(
            6457827717110365317UL, RandomStream<Scalar>.Mix(Scalar.FromBits(1234567 + RandomStream<Scalar>.Golden)).Bits
        );

    [Fact]
    public void Neighbouring_streams_are_uniform_and_uncorrelated()
    {
        const int Streams = 50_000;
        double[][] draws =
        [
            .. Enumerable
                .Range(0, Streams)
                .Select(index =>
                {
                    double[] two = new double[2];
                    new RandomStream<Scalar>(new StreamKey().With(1), index).FillUniform(Lane.Over<Scalar>(two));
                    return two;
                })];

        // A uniform has variance 1/12, and a product of two centred ones has variance 1/144.
        double error = 4.5 / Math.Sqrt(Streams);
        Assert.Equal(0.5, draws.Average(two => two[0]), error / Math.Sqrt(12));
        Assert.Equal(0, draws.Average(two => (two[0] - 0.5) * (two[1] - 0.5)), error / 12);
        Assert.Equal(
            0, draws.Zip(draws.Skip(1), (one, next) => (one[0] - 0.5) * (next[0] - 0.5)).Average(), error / 12);
    }

    private static double[] Results<T>(double[] values) where T : unmanaged, ILanes<T> =>
        [
            .. new Func<T, T>[] { T.Exp, T.Log, Special.Log1mExp, Special.LogPhi }.SelectMany(function =>
            {
                double[] results = [.. values];
                foreach (ref T lanes in Lane.Over<T>(results))
                {
                    lanes = function(lanes);
                }

                return results;
            }),
        ];

    private static double WorstUlps(Func<double> next, Func<Scalar, Scalar> ours, Func<double, double> reference) =>
        Enumerable.Range(0, 300_000).Select(_ => next()).Max(x => Ulps(ours(x).Value, reference(x)));

    private static double Ulps(double actual, double expected) =>
        Math.Abs(actual - expected) / (Math.BitIncrement(Math.Abs(expected)) - Math.Abs(expected));
}
