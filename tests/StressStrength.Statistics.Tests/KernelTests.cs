using StressStrength.Statistics.Families;
using StressStrength.Statistics.Fitting;
using StressStrength.Statistics.Lanes;
using StressStrength.Statistics.Sampling;

namespace StressStrength.Statistics.Tests;

public class KernelTests
{
    [Theory]
    [MemberData(nameof(Cases.MultiplierFamiliesAndPlans), MemberType = typeof(Cases))]
    public void The_lane_kernel_agrees_with_the_general_fitter(string family, string plan)
    {
        foreach (string sharing in (string[])["baseline", "known"])
        {
            AssertAgreement(Cases.Simulation(family, plan, sharing));
        }
    }

    // The short cuts take their own roads: series in the shape, and products of many rows.
    [Theory]
    [InlineData("weibull", "{shape: 30, scale: 1}", "{shape: 30, scale: 0.5}", 3)]
    [InlineData("weibull", "{shape: 0.1, scale: 1}", "{shape: 0.1, scale: 1e6}", 70)]
    [InlineData("weibull", "{shape: 1, scale: 1}", "{shape: 1.2, scale: 1}", 70)]
    [InlineData("rayleigh", "{location: 5, rate: 1e-8}", "{location: 5, rate: 1e8}", 70)]
    [InlineData("rayleigh", "{location: 5, rate: 1}", "{location: 5, rate: 2}", 300)]
    [InlineData("glfr", "{a: 1, b: 1, power: 0.05}", "{a: 1, b: 1, power: 0.1}", 70)]
    [InlineData("glfr", "{a: 0.1, b: 3, power: 40}", "{a: 0.1, b: 3, power: 9}", 70)]
    [InlineData("glfr", "{a: 1, b: 1, power: 1e9}", "{a: 1, b: 1, power: 9}", 20)]
    public void It_agrees_too_for_long_samples_and_extreme_parameters(
        string family,
        string strength,
        string stress,
        int units
    ) =>
        AssertAgreement(
            $$$"""
            replications: 1
            model: {family: {{{family}}}, {{{Cases.Sharings(family)["baseline"]}}}}
            strength: {parameters: {{{strength}}}, plan: {units: {{{units}}}}}
            stress: {parameters: {{{stress}}}, plan: {units: {{{units}}}}}
            """
        );

    [Theory]
    [InlineData("weibull", "nothing", "hybrid I")]
    [InlineData("inverse-weibull", "nothing", "unified")]
    [InlineData("normal", "baseline", "three failures")]
    [InlineData("normal", "nothing", "progressive")]
    [InlineData("lognormal", "known", "type I")]
    public void So_does_the_kernel_of_other_smooth_models(string family, string sharing, string plan) =>
        AssertAgreement(Cases.Simulation(family, plan, sharing), 60);

    [Theory]
    [InlineData("weibull", "baseline", "hybrid I", "")]
    [InlineData("inverse-weibull", "baseline", "unified", "system: {needed: 2, components: 3}")]
    [InlineData("rayleigh", "baseline", "progressive", "system: {needed: 3, components: 3}")]
    [InlineData("glfr", "baseline", "complete", "")]
    [InlineData("glfr", "baseline", "type I", "")]
    [InlineData("exponential", "known", "type I", "")]
    [InlineData("weibull", "nothing", "hybrid II", "system: {needed: 1, components: 2}")]
    [InlineData("lognormal", "baseline", "complete", "")]
    public void Fits_with_R_held_agree_with_the_general_fitter(
        string family,
        string sharing,
        string plan,
        string system
    )
    {
        Design design = Compute.Job($"{Cases.Simulation(family, plan, sharing)}\n{system}").Design;
        double held = Overlap.Logit(design.Truth!.Value, design.Model.System);
        var batch = new Batch<Wide>(design.Model);
        batch.StartFrom(design.Truth.Value);
        var experiments = Pair.BySide(side => new Experiment(
            design.Truth.Value[side],
            design.Plans[side]!,
            design.Units
        ));
        batch.Draw(experiments, Pair.BySide(side => design.Key.With(side)), 0);
        double[] roots = new double[batch.Width];
        batch.FindRoots(held, roots);
        Assert.All(roots, (root, lane) =>
        {
            Pair<Sample> samples = batch.SamplesOf(lane);
            Fit fit = GeneralFitter.Fit(design.Model, samples);
            Pair<Distribution> fitted = fit.Peaks[0].Distributions;
            var general = new ProfileLikelihood(new Likelihood(design.Model, samples), fitted, fit.Estimate);
            var quick = new LaneProfile(design.Model, design.Model.Kernel<Scalar>()!, samples, fitted, fit.Estimate);
            Assert.Equal(general.RootAt(held), root, 1e-4);
            Assert.Equal(general.Solve(-1.96).Logit, quick.Solve(-1.96)!.Logit, 1e-4);
        });
    }

    // Without this, the test above could pass by comparing the general fitter with itself.
    [Theory]
    [MemberData(nameof(Cases.FamiliesAndPlans), MemberType = typeof(Cases))]
    public void The_lane_kernel_leaves_few_samples_to_the_general_fitter(string family, string plan)
    {
        Design design = Compute.Job(Cases.Simulation(family, plan)).Design;
        var kernel = design.Model.Kernel<Scalar>()!;
        kernel.StartFrom(design.Truth!.Value);
        var samples = new Pair<LaneSample<Scalar>>(new(), new());
        int arrived = Enumerable
            .Range(0, 1000)
            .Count(index =>
            {
                for (int side = 0; side < 2; side++)
                {
                    var random = new RandomStream<Scalar>(new StreamKey().With(side), index);
                    samples[side]
                        .Draw(new Experiment(design.Truth.Value[side], design.Plans[side]!, design.Units), ref random);
                }

                return Scalar.Any(kernel.Fit(samples, out _, out _));
            });
        Assert.InRange(arrived, 980, 1000);
    }

    [Theory]
    [MemberData(nameof(Cases.FamiliesAndPlans), MemberType = typeof(Cases))]
    public void Every_width_draws_the_same_samples_and_gives_the_same_bits(string family, string plan)
    {
        Design design = Compute.Job(Cases.Simulation(family, plan)).Design;
        List<string> Outcomes<T>()
            where T : unmanaged, ILanes<T> =>
            [
                .. Compute
                    .Replications<T>(design, 83)
                    .Select(each =>
                        $"{each.Estimate} {string.Concat(each.Samples.Strength.Rows.Concat(each.Samples.Stress.Rows))}"
                    ),
            ];
        Assert.Equal(Outcomes<Scalar>(), Outcomes<Narrow>());
        Assert.Equal(Outcomes<Scalar>(), Outcomes<Wide>());
    }

    private static void AssertAgreement(string study, int replications = 200)
    {
        Design design = Compute.Job(study).Design;
        Assert.All(Compute.Replications<Narrow>(design, replications), replication =>
        {
            Estimate general = GeneralFitter.Fit(design.Model, replication.Samples).Estimate;
            Assert.Equal(general.Failure, replication.Estimate.Failure);
            if (general.Exists)
            {
                Assert.Equal(general.Logit, replication.Estimate.Logit, 1e-6);
                Compute.AssertClose(general.LogitError, replication.Estimate.LogitError, 1e-4);
            }
        });
    }
}
