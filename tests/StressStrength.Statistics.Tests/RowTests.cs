using StressStrength.Statistics.Families;
using StressStrength.Statistics.Jobs;
using StressStrength.Statistics.Samples;
using StressStrength.Studies;

namespace StressStrength.Statistics.Tests;

/// <summary>Rows that are left-censored, interval-censored or entered late.</summary>
public class RowTests
{
    private const string Intervals =
        "{to: 2.5}, {from: 2, to: 4, failures: 2}, 3, {from: 4.5, to: 5.5}, {from: 6}, {value: 7, survivors: 1}, "
        + "{from: 7, to: 9}, {from: 1, to: 8}";

    private const string LateEntry =
        "2, {value: 4, survivors: 1}, {value: 5, entry: 1}, {value: 6, entry: 1}, {value: 7, survivors: 1, entry: 3}, "
        + "{value: 8, entry: 3}, {value: 9, entry: 0}";

    // By survreg in R's survival package; the last two by SciPy's Nelder-Mead.
    [Theory]
    [InlineData("weibull", Intervals + ", 5", -14.9632337011, 0.693508155697)]
    [InlineData("lognormal", Intervals + ", {from: 5, to: 5}", -14.8202348251, 0.668694465696)]
    [InlineData("loglogistic", Intervals + ", 5", -14.9731772983, 0.670963438932)]
    [InlineData("gamma", LateEntry + ", {from: 4, to: 6, entry: 2}", -14.2520449239, 0.83991313)]
    [InlineData("inverse-weibull", LateEntry + ", {from: 4, to: 6, entry: 2}", -15.6512620255, 0.76308706)]
    public void A_fit_matches_an_independent_program(string family, string data, double logLikelihood, double r)
    {
        StudyResult result = Analyse(family, data, "[mle, {method: boot-p, resamples: 40}]");

        Assert.Equal(logLikelihood, result.Fit!.LogLikelihood, 1e-8);
        Assert.Equal(r, result.Methods!["mle"].Estimate!.Value, 1e-7);
        Assert.InRange(result.Methods["boot-p"].FailedResamples!.Value, 0, 2);
    }

    // The probability of a narrow interval is its width times the density.
    [Theory]
    [InlineData("5.00000000001", 1e-11)]
    [InlineData("5.0000001", 1e-7)]
    [InlineData("5.0002", 2e-4)]
    [InlineData("5.001", 1e-3)]
    public void A_narrow_interval_keeps_its_digits(string to, double width)
    {
        StudyResult result = Analyse("weibull", Intervals + $", {{from: 5, to: {to}}}");

        Assert.Equal(-14.9632337011 + Math.Log(width), result.Fit!.LogLikelihood, 1e-4);
        Assert.Equal(0.693508155697, result.Methods!["mle"].Estimate!.Value, 1e-7 + (0.1 * width));
    }

    // Φ(−30) − Φ(−31), in either tail. The rows at ±1 keep the mean at 0.
    [Fact]
    public void An_interval_far_in_either_tail_keeps_its_digits() =>
        Assert.Equal(
            (2 * -454.321243956343) - 1 - Math.Log(2 * Math.PI),
            Compute.Analysis(
                "model: {family: normal, known: {sd: 1}}\nstress: {value: 1}\n"
                + "strength: {data: [-1, 1, {from: 30, to: 31}, {from: -31, to: -30}]}").Fit!.LogLikelihood,
            1e-8);

    [Theory]
    [MemberData(nameof(Cases.Families), MemberType = typeof(Cases))]
    public void Every_family_recovers_itself_from_the_expected_counts_of_a_mix_of_rows(string name)
    {
        Distribution truth = Cases.Distributions(name).Strength;
        double[] at = [.. Enumerable.Range(1, 9).Select(tenth => truth.Quantile(tenth / 10.0))];
        Observation[] data =
        [
            .. at.Select((to, i) => new Observation(to, 50) { From = i == 0 ? double.NegativeInfinity : at[i - 1] }),
            new(at[8], 0, 50),
            new(at[6], 20, 30) { From = at[4], Entry = at[4] },
        ];

        StudyResult result = Compute.Analysis(
            new Study { Strength = new() { Family = name, Data = data }, Stress = new() { Value = at[2] } });

        Assert.Equal(0.7, result.Methods!["mle"].Estimate!.Value, 1e-6);
    }

    [Theory]
    [InlineData("weibull")]
    [InlineData("inverse-weibull")]
    public void Quadrature_agrees_with_the_sampler_on_a_mix_of_rows(string family)
    {
        var methods = Analyse(family, $"{Intervals}, {LateEntry}", "[bayes, {method: mcmc, draws: 30000}]").Methods!;
        MethodResult sampled = methods["mcmc"];

        Assert.Null(methods["bayes"].RHat);
        Compute.AssertClose(sampled.Estimate!.Value, methods["bayes"].Estimate, 0,
            4.5 * sampled.StandardError!.Value / Math.Sqrt(sampled.EffectiveSampleSize!.Value));
    }

    [Fact]
    public void Field_data_with_no_plan_get_calibrated_by_the_conditional_bootstrap()
    {
        StudyResult result = Analyse("weibull", LateEntry, "[profile, {method: calibrated, resamples: 199}]");

        Assert.Equal("conditional", result.Study.Methods![1].Resampling);
        Assert.InRange(result.Methods!["calibrated"].Lower!.Value, 0.1, result.Methods["profile"].Lower!.Value + 0.05);
    }

    [Fact]
    public void A_survivor_below_a_threshold_says_nothing() =>
        Assert.Equal(
            Analyse("weibull3", "3, 3.6, 4, 4.3, 4.5, 4.9, 5.2, 5.8, 7").Fit!.LogLikelihood,
            Analyse("weibull3", "{value: -50, survivors: 2}, 3, 3.6, 4, 4.3, 4.5, 4.9, 5.2, 5.8, 7").Fit!.LogLikelihood,
            1e-8);

    // R's survfit gives the survival 0.8, 0.64, 0.48, 0.24 and 0. Turnbull's estimate must agree where both apply.
    [Fact]
    public void Plotting_positions_allow_for_late_entry()
    {
        Sample sample = new([
            new(2, 1, 0), new(4, 0, 1), new(5, 1, 0) { Entry = 1 }, new(6, 1, 0) { Entry = 1 },
            new(7, 0, 1) { Entry = 3 }, new(8, 1, 0) { Entry = 3 }, new(9, 1, 0)]);
        double[] middles = [0.1, 0.28, 0.44, 0.64, 0.88];

        Assert.Equal(middles, PlottingPositions.Of(sample, Cases.Distributions("weibull").Strength)
            .Points.Select(point => Math.Round(point.Share, 4)));
        Assert.Equal(middles, Turnbull.Of(sample).Select(point => Math.Round(point.Share, 4)));
    }

    // Each unit was inspected once: 1 of 4 had failed by 1, 3 of 4 by 2, and 1 of 4 by 3. The last two pool to a half.
    [Fact]
    public void Turnbulls_estimate_of_current_status_data_pools_adjacent_violators() =>
        Assert.Equal(
            [(1.0, 0.25), (2.0, 0.5)],
            Turnbull.Of(new([new(1, 0, 3) { Between = 1 }, new(2, 0, 1) { Between = 3 }, new(3, 0, 3) { Between = 1 }]))
                .Select(point => (point.Position, Math.Round(point.Share, 4))));

    [Theory]
    [InlineData("[1, {from: 6, to: 3}]", "", "data[1]", "ends at 3, before it starts at 6")]
    [InlineData("[1, {value: 3, entry: 4}]", "", "data[1]", "must be before 3")]
    [InlineData("[1, {from: 2, to: 5, entry: 3}]", "", "data[1]", "must be before 2")]
    [InlineData("[1, {from: -2, to: 5}]", "", "data[1]", "the value -2")]
    [InlineData("[1, {value: 2, to: 5}]", "", "data[1]", "either the key 'value'")]
    [InlineData("[1, {to: 5}]", "{units: 2}", "data[1]", "is an interval")]
    [InlineData("[1, 3, 2]", "{upperRecords: 3}", "data[2]", "above the one before, 3")]
    [InlineData("[3, 2, 2]", "{lowerRecords: 3}", "data[2]", "below the one before, 2")]
    [InlineData("[1, 2]", "{upperRecords: 3}", "data", "the plan gives 3")]
    [InlineData("[1, 2]", "{upperRecords: 2, units: 9}", "plan.units", "no meaning for records")]
    [InlineData("[1, 2, 3]", "{setSize: 2, cycles: 2}", "data", "the plan gives 4")]
    [InlineData("[1, 2]", "{setSize: 2, ranks: [1, 3]}", "plan.ranks", "from 1 to the setSize")]
    [InlineData("[[1, 2], [3, 4]]", "", "data", "no copies or blocks")]
    [InlineData("[[1, 2], [3, 4]]", "{copies: 3, units: 2}", "data", "a list for each")]
    [InlineData("[[1, 2], [3]]", "{copies: 2, units: 2}", "data[1]", "does not stop before 2")]
    [InlineData("[[1, 2], [3, -4]]", "{copies: 2, units: 2}", "data[1][1]", "the value -4")]
    [InlineData("[1]", "{copies: 9999, units: 9999}", "plan", "past the limit")]
    [InlineData(
        "[{to: 1}, {from: 1, to: 3}]", "{units: 5, inspections: [1, 2, 3]}", "data[1]", "inspections to the next")]
    [InlineData("[{to: 1}, {from: 1, to: 2, failures: 2}]", "{units: 5, inspections: [1, 2], removals: [3]}", "data",
        "only 1 units")]
    [InlineData("[{to: 1}]", "{units: 5, inspections: [2, 1]}", "plan.inspections[1]", "in order")]
    [InlineData(
        "[1, 2]", "{units: 3, dropout: {family: exponential, parameters: {rate: 1}}}", "data", "List every unit")]
    [InlineData("[1, 2]", "{units: 2, dropout: {family: normal, parameters: {mean: 1, sd: 1}}}", "plan.dropout",
        "leave before 0")]
    [InlineData("[1, 2]", "{units: 4, failures: 2, adaptAfter: 1}", "plan.adaptAfter", "Add removals")]
    public void Data_that_the_plan_could_not_have_produced_are_refused_with_the_row_and_the_cure(
        string data, string plan, string path, string phrase)
    {
        StudyException refusal = Compute.Refusal(
            $"model: {{family: weibull}}\nstress: {{value: 2}}\nstrength:\n  data: {data}\n  plan: {plan}");

        Assert.Equal($"strength.{path}", refusal.Path);
        Assert.Contains(phrase, refusal.Message, StringComparison.Ordinal);
    }

    private static StudyResult Analyse(string family, string data, string methods = "[mle]") => Compute.Analysis(
        $"model: {{family: {family}}}\nstrength: {{data: [{data}]}}\nstress: {{value: 3.5}}\nmethods: {methods}");
}
