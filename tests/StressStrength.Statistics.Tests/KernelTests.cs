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

    // Without this, the test above could pass by comparing the general fitter with itself.
    [Theory]
    [MemberData(nameof(Cases.MultiplierFamiliesAndPlans), MemberType = typeof(Cases))]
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
                    .Replications<T>(design, 203)
                    .Select(each =>
                        $"{each.Estimate} {string.Concat(each.Samples.Strength.Rows.Concat(each.Samples.Stress.Rows))}"
                    ),
            ];
        Assert.Equal(Outcomes<Scalar>(), Outcomes<Narrow>());
        Assert.Equal(Outcomes<Scalar>(), Outcomes<Wide>());
    }

    private static void AssertAgreement(string study)
    {
        Design design = Compute.Job(study).Design;
        Assert.All(Compute.Replications<Narrow>(design, 200), replication =>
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
