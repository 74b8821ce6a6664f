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
            Design design = Compute.Job(Cases.Simulation(family, plan, sharing)).Design;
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

    // Without this, the test above could pass by comparing the general fitter with itself.
    [Theory]
    [MemberData(nameof(Cases.MultiplierFamiliesAndPlans), MemberType = typeof(Cases))]
    public void The_lane_kernel_leaves_few_samples_to_the_general_fitter(string family, string plan)
    {
        Design design = Compute.Job(Cases.Simulation(family, plan)).Design;
        var kernel = design.Model.Families.Strength.LaneFitter<Scalar>(design.Model)!;
        kernel.StartFrom(design.Truth!.Value);
        var samples = new Pair<LaneSample<Scalar>>(new(), new());
        int arrived = Enumerable
            .Range(0, 1000)
            .Count(index =>
            {
                for (int side = 0; side < 2; side++)
                {
                    samples[side]
                        .Draw(
                            new Experiment(design.Truth.Value[side], design.Plans[side]!, design.Units),
                            new StreamKey().With(side),
                            index
                        );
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
}
