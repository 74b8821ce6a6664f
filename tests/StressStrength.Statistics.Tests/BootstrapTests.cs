using CsCheck;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using StressStrength.Statistics.Numerics;
using StressStrength.Statistics.Samples;
using StressStrength.Studies;

namespace StressStrength.Statistics.Tests;

public class BootstrapTests
{
    /// <summary>Exponential samples with totals 20 and 6, so that the rates are 1/4 and 1/2, and R is 2/3.</summary>
    private const string Exponentials = """
        model: {family: weibull, known: {shape: 1}}
        strength: {data: [1, 2, 3, 5, 9]}
        stress: {data: [0.5, 2, 3.5]}

        """;

    [Fact]
    public void Wald_and_logit_intervals_match_the_exponential_case_by_hand()
    {
        var methods = Compute.Analysis(Exponentials).Methods!;
        double logitError = Math.Sqrt((1.0 / 5) + (1.0 / 3));
        Compute.AssertClose(2.0 / 3, methods["mle"].Estimate, 1e-9);
        Compute.AssertClose((2.0 / 3) - (1.959963984540054 * logitError * 2 / 9), methods["mle"].Lower, 1e-8);
        Compute.AssertClose(1 / (1 + (0.5 * Math.Exp(-1.959963984540054 * logitError))), methods["logit"].Upper, 1e-8);
    }

    // The resampled odds are the estimated odds times F(10, 6), and the logit's error is the same in every resample.
    [Fact]
    public void Parametric_intervals_of_exponential_samples_tend_to_quantiles_of_F()
    {
        var methods = Compute
            .Analysis(
                Exponentials
                    + "methods: [{method: boot-p, resamples: 200000}, {method: boot-t, resamples: 200000, scale: logit}]"
            )
            .Methods!;
        static double R(double odds) => odds / (1 + odds);
        double low = FisherSnedecor.InvCDF(10, 6, 0.025),
            high = FisherSnedecor.InvCDF(10, 6, 0.975);
        Assert.Equal(R(2 * low), methods["boot-p"].Lower!.Value, 0.004);
        Assert.Equal(R(2 * high), methods["boot-p"].Upper!.Value, 0.002);
        Assert.Equal(R(2 / high), methods["boot-t"].Lower!.Value, 0.004);
        Assert.Equal(R(2 / low), methods["boot-t"].Upper!.Value, 0.002);
    }

    [Fact]
    public void A_method_takes_the_first_resamples_whatever_else_is_asked_for()
    {
        const string Small = "{method: boot-t, resamples: 101}";
        Assert.Equivalent(
            Compute.Analysis(Exponentials + $"methods: [{Small}]").Methods!["boot-t"],
            Compute
                .Analysis(Exponentials + $"methods: [{{method: boot-p, name: u, resampling: units}}, boot-p, {Small}]")
                .Methods!["boot-t"],
            strict: true
        );
    }

    // A resample of five units has none of the one failure with probability 0.8^5 = 0.32768.
    [Fact]
    public void Censored_data_with_no_plan_resample_units_and_count_the_resamples_left_out()
    {
        StudyResult result = Compute.Analysis(
            """
            model: {family: weibull, known: {shape: 1}}
            strength: {data: [1, {value: 2, survivors: 4}]}
            stress: {data: [0.5, 2, 3.5]}
            methods: [{method: boot-p, resamples: 20000}]
            """
        );
        Assert.Equal("units", result.Study.Methods![0].Resampling);
        Assert.Equal(0.32768, result.Methods!["boot-p"].FailedResamples!.Value / 20000.0, 0.015);
        Assert.Single(result.Warnings, warning => warning.Contains("more than 1%", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(38, 1)]
    [InlineData(39, 0)]
    public void Resamples_too_few_to_have_a_quantile_at_the_level_draw_a_warning(int resamples, int warnings) =>
        Assert.Equal(
            warnings,
            Compute
                .Analysis(Exponentials + $"methods: [{{method: boot-p, resamples: {resamples}}}]")
                .Warnings.Count(warning => warning.Contains("too few resamples", StringComparison.Ordinal))
        );

    [Fact]
    public void Resampling_failures_sorts_the_values_and_keeps_each_rows_survivors()
    {
        var resampler = new Resampler(
            new Sample([new(1, 1, 5), new(2, 1, 0), new(4, 1, 2), new(9, 0, 7)]),
            Resampling.Failures
        );
        Row[][] resamples =
        [
            .. Enumerable.Range(0, 9000).Select(index => resampler.Draw(new StreamKey(1), index).ToArray()),
        ];
        Assert.All(resamples, rows =>
        {
            Assert.Equal([5, 0, 2, 7], rows.Select(row => row.Survivors));
            Assert.Equal(rows.OrderBy(row => row.Position), rows);
            Assert.Equal(new Row(9, 0, 7), rows[^1]);
        });

        // The smallest of three draws is the smallest value unless all three miss it.
        Assert.Equal(1 - (8.0 / 27), resamples.Count(rows => rows[0].Position == 1) / 9000.0, 0.02);
    }

    [Fact]
    public void Resampling_units_keeps_their_number_and_draws_each_equally_often()
    {
        var resampler = new Resampler(new Sample([new(1, 2, 1), new(2, 0, 5)]), Resampling.Units);
        Row[][] resamples =
        [
            .. Enumerable.Range(0, 9000).Select(index => resampler.Draw(new StreamKey(1), index).ToArray()),
        ];
        Assert.All(resamples, rows => Assert.Equal(8, rows.Sum(row => row.Failures + row.Survivors)));
        Assert.Equal(2, resamples.Average(rows => rows[0].Failures), 0.06);
        Assert.Equal(5, resamples.Average(rows => rows[1].Survivors), 0.06);
    }

    [Fact]
    public void Quantiles_are_those_of_type_6_in_MathNet() =>
        Gen.Int[-40, 40]
            .Select(whole => whole / 4.0)
            .Array[2, 400]
            .Select(Gen.Double[0, 1])
            .ForAll(1000, each =>
                Assert.Equal(
                    each.Item1.QuantileCustom(each.Item2, QuantileDefinition.R6),
                    Quantiles.Of(each.Item1, each.Item2),
                    1e-9
                )
            );

    // A period of 16 misleads the thinned copy, which then sees only the smallest values or only the largest.
    [Fact]
    public void The_smallest_values_are_the_first_in_order() =>
        Gen.Select(Gen.Double[-1, 1].Array[1, 2000], Gen.Double[0, 1], Gen.OneOfConst(-1.0, 1.0), Gen.Int[0, 5])
            .ForAll(300, each =>
            {
                var (noise, share, sign, dip) = each;
                double[] values = [.. noise.Select((value, i) => i % 16 == 0 ? value - dip : value)];
                int count = (int)(share * values.Length);
                Assert.Equal(
                    values.Select(value => sign * value).Order().Take(count), Quantiles.Smallest(values, count, sign));
            });
}
