using MathNet.Numerics.Distributions;
using StressStrength.Statistics.Jobs;
using StressStrength.Statistics.Models;
using StressStrength.Statistics.Numerics;
using StressStrength.Studies;

namespace StressStrength.Statistics.Tests;

/// <summary>The general methods know a target only by its range, so they serve others than R.</summary>
public class TargetTests
{
    private const double Z = 1.959963984540054;

    private static readonly Target FirstOfStrength = new(TargetRange.Positive, sides => sides.Strength[0]);

    // Five failures in a total of 20, which the data's own unit makes 20 / 6: the rate is 1.5, and gamma(5) over that
    // total is both its pivot and its posterior.
    [Fact]
    public void A_positive_target_has_the_intervals_of_an_exponential_rate()
    {
        var methods = Run(
            """
            model: {family: exponential}
            strength: {data: [1, 2, 3, 5, 9]}
            stress: {data: [4, 5, 6]}
            methods: [mle, logit, profile, {method: boot-p, resamples: 40000}, {method: boot-t, resamples: 40000},
              {method: calibrated, resamples: 20000}, {method: bayes, interval: equal-tail, draws: 40000}]
            """,
            FirstOfStrength);
        double low = Gamma.InvCDF(5, 1, 0.025),
            high = Gamma.InvCDF(5, 1, 0.975),
            ratio = methods["profile"].Upper!.Value / 1.5;
        Compute.AssertClose(1.5 * (1 + (Z / Math.Sqrt(5))), methods["mle"].Upper, 1e-8);
        Compute.AssertClose(1.5 * Math.Exp(Z / Math.Sqrt(5)), methods["logit"].Upper, 1e-8);
        Compute.AssertClose(Z * Z, 10 * (ratio - 1 - Math.Log(ratio)), 1e-6);
        Compute.AssertClose(1.5 * 5 / high, methods["boot-p"].Lower, 0.02);
        Assert.All((string[])["boot-t", "calibrated", "bayes"], name =>
        {
            Compute.AssertClose(0.3 * low, methods[name].Lower, 0.04);
            Compute.AssertClose(0.3 * high, methods[name].Upper, 0.02);
        });
    }

    // Studentised, the gap between two normal means with one sd is Student's t on 4 + 4 − 2 degrees of freedom.
    [Fact]
    public void A_real_target_is_not_clipped_and_its_bootstrap_is_Students_interval()
    {
        var methods = Run(
            """
            model: {family: normal, shared: [sd]}
            strength: {data: [-1, 0, 0, 1]}
            stress: {data: [0, 1, 1, 2]}
            methods: [mle, {method: boot-t, resamples: 60000}]
            """,
            new Target(TargetRange.Real, sides => sides.Strength[0] - sides.Stress[0]));

        // The unit is 2, the span of the quartiles.
        Compute.AssertClose((-1 - (Z * 0.5)) / 2, methods["mle"].Lower, 1e-8);
        Compute.AssertClose(
            (-1 - (StudentT.InvCDF(0, 1, 6, 0.975) * Math.Sqrt(1.0 / 3))) / 2, methods["boot-t"].Lower, 0.02);
    }

    // The estimate of an exponential rate from n failures has the mean rate · n / (n − 1).
    [Fact]
    public void A_simulation_measures_its_own_target()
    {
        var job = (Scenario)
            Job.For(Given.Study(Cases.Simulation("exponential", "complete", "known", "[logit, profile]", 20_000)),
                FirstOfStrength);
        ScenarioResult result = job.Summarise(job.Compute(0, job.Items, Given.Cancellation));
        Measure bias = result.Methods["logit"].Bias;
        Assert.Equal(job.Design.Truth!.Value.Strength.Parameters[0], result.TrueR, 1e-14);
        Assert.Equal(result.TrueR / 7, bias.Value!.Value, 4.5 * bias.Mcse!.Value);
        Assert.Equal(0.95, result.Methods["profile"].Coverage!.Value!.Value, 0.01);
    }

    private static IReadOnlyDictionary<string, MethodResult> Run(string study, Target target)
    {
        var job = (SingleJob)Job.For(Given.Study(study), target);
        return job.Conclude(job.Compute(0, job.Items, Given.Cancellation), Given.Cancellation).Methods!;
    }
}
