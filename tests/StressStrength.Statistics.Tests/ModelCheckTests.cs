using StressStrength.Statistics.Jobs;
using StressStrength.Statistics.Numerics;
using StressStrength.Studies;

namespace StressStrength.Statistics.Tests;

public class ModelCheckTests
{
    // Under the model a p-value is uniform, so about a fifth are below 0.2. Two clusters are no Weibull.
    [Fact]
    public void The_test_of_fit_holds_its_level_under_censoring_and_rejects_a_wrong_family()
    {
        var job = (Scenario)Compute.Job(
            "replications: 200\nmodel: {family: weibull}\nstress: {value: 1}\n"
            + "strength: {parameters: {shape: 2, scale: 2}, plan: {units: 20, failures: 9, removals: even}}");
        double[] pValues = [.. Enumerable.Range(0, 200).Select(i =>
        {
            var trial = new Replications(job, reported: false);
            trial.Draw(i, 1);
            trial.Select(0);
            return GoodnessOfFit.Of(trial).Strength!.PValue;
        })];
        StudyResult clustered = Compute.Analysis(
            "model: {family: weibull}\nstress: {value: 1}\n"
            + "strength: {data: [10, 10.2, 10.5, 10.6, 10.9, 11, 11.2, 30, 30.5, 31, 31.2, 32, 15+, 33+]}");

        Assert.Equal(0.2, pValues.Average(p => p < 0.2 ? 1 : 0), 4.5 * Math.Sqrt(0.16 / 200));
        Assert.InRange(clustered.Fit!.Strength.GoodnessOfFit!.PValue, 0, 0.02);
        Assert.Contains(
            clustered.Warnings, warning => warning.Contains("reject this weibull", StringComparison.Ordinal));
    }

    // For an exponential, logit F has the standard error H / (F √n), where H = x / mean.
    [Fact]
    public void A_probability_plots_band_is_the_delta_methods_interval_of_the_cdf()
    {
        var band = FittedCurves.Of(Compute.Analysis(
            "model: {family: exponential}\nstress: {value: 1}\nstrength: {data: [1, 2, 4, 9]}"))!.Sides[0].Paper!.Band;

        Assert.NotEmpty(band);
        Assert.All(band, at =>
        {
            double hazard = at.Observed / 4, cdf = 1 - Math.Exp(-hazard);
            TargetValue upper = TargetValue.OfLogit(Math.Log(cdf) + hazard + (1.959964 * hazard / (2 * cdf)));
            Compute.AssertClose(-4 * Math.Log(upper.Complement), at.Upper, 1e-5);
        });
    }

    [Fact]
    public void Names_may_be_in_any_letter_case() =>
        Assert.Equal(
            Given.Bytes(Compute.Analysis(
                "model: {family: lognormal, shared: [sdLog], known: {stress.meanLog: 0}}\nstrength: {data: "
                + "[2, 3, {value: 7, survivors: 1}]}\n"
                + "stress: {data: [1, 2]}\nmethods: [mle, {method: boot-p, resamples: 9, resampling: units}]")),
            Given.Bytes(Compute.Analysis(
                "Model: {Family: LogNormal, shared: SDLOG, known: {Stress.meanlog: 0}}\nStrength: {DATA: [2, 3, 7+]}\n"
                + "stress: {data: [1, 2]}\nmethods: [MLE, {method: Boot-P, Resamples: 9, resampling: Units}]")));

    [Theory]
    [InlineData("strength: &same {data: [2, 3, 7]}\nstress: *same", "same sample")]
    [InlineData("strength: {data: [2, 3, 7], shift: -1}\nstress: {data: [1, 2]}", "shift of -1")]
    public void Data_that_are_probably_not_meant_draw_a_warning(string sides, string phrase) =>
        Assert.Contains(
            phrase, Assert.Single(CheckedStudy.From(Given.Study($"model: {{family: weibull}}\n{sides}")).Warnings),
                StringComparison.Ordinal);

    [Fact]
    public void A_candidate_that_one_side_cannot_take_is_left_out_for_that_side_alone()
    {
        FitResult fit = Compute.Analysis(
            "model: {family: [lognormal, normal]}\nstrength: {data: [2, 3, 7, 30]}\nstress: {data: [-1, 1, 2]}").Fit!;

        Assert.Equal([("lognormal", "normal"), ("normal", "normal")],
            fit.Candidates!.Select(each => (each.Strength, each.Stress)));
        Assert.StartsWith(
            "lognormal: stress.data has the value -1", Assert.Single(fit.Unfitted!), StringComparison.Ordinal);
    }
}
