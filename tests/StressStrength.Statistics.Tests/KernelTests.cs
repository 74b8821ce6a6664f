using StressStrength.Statistics.Families;
using StressStrength.Statistics.Fitting;
using StressStrength.Statistics.Jobs;
using StressStrength.Statistics.Methods;
using StressStrength.Statistics.Models;
using StressStrength.Statistics.Numerics;
using StressStrength.Statistics.Samples;

namespace StressStrength.Statistics.Tests;

public class KernelTests
{
    [Theory]
    [MemberData(nameof(Cases.FamiliesAndPlans), MemberType = typeof(Cases))]
    public void The_lane_kernel_agrees_with_the_plain_fitter(string family, string plan)
    {
        foreach (string sharing in Cases.Sharings(family).Keys)
        {
            AssertAgreement(Cases.Simulation(family, plan, sharing), sharing is "baseline" or "known" ? 200 : 60);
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
        string family, string strength, string stress, int units) =>
        AssertAgreement(
            $$$"""
            replications: 1
            model: {family: {{{family}}}, {{{Cases.Sharings(family)["baseline"]}}}}
            strength: {parameters: {{{strength}}}, plan: {units: {{{units}}}}}
            stress: {parameters: {{{stress}}}, plan: {units: {{{units}}}}}
            """
        );

    [Theory]
    [InlineData("weibull", "baseline", "hybrid I", "")]
    [InlineData("inverse-weibull", "baseline", "unified", "system: {needed: 2, components: 3}")]
    [InlineData("rayleigh", "baseline", "progressive", "system: {needed: 3, components: 3}")]
    [InlineData("glfr", "baseline", "complete", "")]
    [InlineData("glfr", "baseline", "type I", "")]
    [InlineData("exponential", "known", "type I", "")]
    [InlineData("weibull", "nothing", "hybrid II", "system: {needed: 1, components: 2}")]
    [InlineData("lognormal", "baseline", "complete", "")]
    [InlineData("rayleigh", "nothing", "progressive", "")]
    public void Fits_with_R_held_agree_with_the_plain_fitter(string family, string sharing, string plan, string system)
    {
        Design design = Compute.Job($"{Cases.Simulation(family, plan, sharing)}\n{system}").Design;
        double held = Overlap.Logit(design.Truth!.Value, design.Model.System);
        var batch = new Batch<Wide>(design, design.Layouts);
        batch.DrawFrom(Population.Of(design));
        batch.Draw(design.KeysOf(design.Key), 0);
        double[] roots = new double[batch.Width];
        batch.FindRoots(0, held, roots);
        Assert.Equal(0, batch.FallBacks);
        Assert.All(roots, (root, lane) =>
        {
            PerSide<Sample> samples = batch.SamplesOf(lane);
            Fit fit = PlainFitter.Fit(design.Model, samples);
            Parent fitted = fit.Peaks[0].Parent;
            var plain = new ProfileLikelihood(new Likelihood(design.Model, samples), 0, fitted, fit.Estimate);
            var quick = new LaneProfile(design.Model, design.Layouts).Solve(samples, fitted, 0, fit.Estimate, [-1.96]);
            Assert.Equal(plain.RootAt(held), root, 1e-4);
            Assert.Equal(plain.Solve(-1.96).Link, quick[0]!.Link, 1e-4);
        });
    }

    // Without this, the test above could pass by comparing the plain fitter with itself.
    [Theory]
    [MemberData(nameof(Cases.FamiliesAndPlans), MemberType = typeof(Cases))]
    public void The_lane_kernel_leaves_few_samples_to_the_plain_fitter(string family, string plan)
    {
        Design design = Compute.Job(Cases.Simulation(family, plan)).Design;
        var samples = design.Layouts.Select(layout => new LaneSample<Scalar>(layout));
        var fitter = new LaneFitter<Scalar>(design.Model, samples);
        fitter.StartFrom(Population.Of(design));
        int arrived = Enumerable.Range(0, 1000)
            .Count(index =>
            {
                for (int side = 0; side < 2; side++)
                {
                    var random = new RandomStream<Scalar>(new StreamKey().With(side), index);
                    samples[side]
                        .DrawFrom(new Experiment(design.Truth!.Value[side], design.Plans[side]!, design.Units));
                    samples[side].Draw(ref random);
                }

                return Scalar.Any(fitter.Fit(Lane.Mask<Scalar>(true), drawn: true, out _));
            });
        Assert.InRange(arrived, 980, 1000);
    }

    [Theory]
    [MemberData(nameof(Cases.CrossedFamilies), MemberType = typeof(Cases))]
    public void At_an_ordinary_size_lanes_fall_back_less_than_once_in_a_thousand_whatever_is_shared(string family) =>
        Assert.All(Cases.Sharings(family).Keys, sharing =>
        {
            string study = Cases.Simulation(family, "complete", sharing)
                .Replace("{units: 8}", "{units: 25, failures: 20}", StringComparison.Ordinal);
            Assert.InRange(Compute.FallBacks(Compute.Job(study).Design, 4000), 0, 3);
        });

    [Theory]
    [MemberData(nameof(Cases.Families), MemberType = typeof(Cases))]
    public void Every_familys_lanes_find_the_highest_maximum_and_fall_back_less_than_once_in_a_thousand(string family)
    {
        Design design = Compute.Job(Cases.Simulation(family, "complete")
            .Replace("{units: 8}", "{units: 30, failures: 25}", StringComparison.Ordinal)).Design;

        Assert.InRange(Compute.FallBacks(design, 2000), 0, 1);
        Assert.All(Compute.Replications<Narrow>(design, 16), each =>
        {
            Estimate plain = PlainFitter.Fit(design.Model, each.Samples).Estimate;
            Assert.Equal(plain.Link, each.Estimate.Link, plain.AtLimit ? 0.01 * plain.LinkError : 1e-6);
            Compute.AssertClose(plain.LinkError, each.Estimate.LinkError, plain.AtLimit ? 0.02 : 1e-3);
        });
    }

    // A weight of −1 on log S at 1 is a unit that entered there, so the strength's total is 1 + 2 + 5 and its rate 3/8.
    [Fact]
    public void Both_fitters_take_negative_weights()
    {
        Model model = new(PerSide.Both(_ => FamilyCatalog.Find("exponential")!), [], new([null], [null]));
        var data = new PerSide<Sample>(
            new([new(1, 0, -3), new(2, 1, 0), new(3, 1, 0), new(6, 1, 0)]), new([new(1, 1, 0), new(3, 1, 0)]));
        var lanes = data.Select(sample => new LaneSample<Scalar>(Layout.Of(sample)));
        lanes.Strength.Load(data.Strength.Rows);
        lanes.Stress.Load(data.Stress.Rows);
        var fitter = new LaneFitter<Scalar>(model, lanes);
        fitter.StartFrom(new(model.At([1, 1])));
        Assert.True(Scalar.Any(fitter.Fit(Lane.Mask<Scalar>(true), drawn: false, out var found)));
        Assert.Equal(Math.Log(0.5 / 0.375), found.Link.Value, 1e-11);
        Assert.Equal(Math.Log(0.5 / 0.375), PlainFitter.Fit(model, data).Estimate.Link, 1e-7);
    }

    [Theory]
    [InlineData("weibull", "nothing")]
    [InlineData("glfr", "baseline")]
    [InlineData("normal", "baseline")]
    public void Chains_have_the_same_bits_at_every_width(string family, string sharing)
    {
        var job = (Scenario)Compute.Job(Cases.Simulation(family, "hybrid I", sharing));
        var trial = new Replications(job, reported: false);
        trial.Draw(0, 1);
        trial.Select(0);
        var coordinates = new PosteriorCoordinates(PriorReader.Read(null, "priors", job.Design.Model), trial.Samples);
        double[][] Links<T>() where T : unmanaged, ILanes<T> =>
            new Sampler<T>(job.Design, coordinates, trial).Run(burnIn: 100, draws: 203)!.Links[0];
        Assert.Equal(Links<Scalar>(), Links<Narrow>());
        Assert.Equal(Links<Scalar>(), Links<Wide>());
    }

    [Theory]
    [MemberData(nameof(Cases.CrossedFamilies), MemberType = typeof(Cases))]
    public void Free_and_held_fits_have_the_same_bits_at_every_width_whatever_is_shared(string family) =>
        Assert.All(Cases.Sharings(family).Keys.Except(["known"]), sharing =>
        {
            Design design = Compute.Job(Cases.Simulation(family, "hybrid I", sharing)).Design;
            PerSide<Distribution> parent = design.Model.At(design.Model.FreeValues(design.Truth!.Value));
            double[] Roots<T>() where T : unmanaged, ILanes<T>
            {
                var batch = new Batch<T>(design, design.Layouts);
                double[] roots = new double[11];
                batch.DrawFrom(new(parent));
                for (int first = 0; first < roots.Length; first += batch.Width)
                {
                    batch.Draw(design.KeysOf(design.Key), first);
                    batch.FindRoots(0, Overlap.Logit(parent) + 0.05, roots.AsSpan(first));
                }

                return roots;
            }

            Assert.Equal(Roots<Scalar>(), Roots<Narrow>());
        });

    [Theory]
    [MemberData(nameof(Cases.FamiliesAndPlans), MemberType = typeof(Cases))]
    public void Every_width_draws_the_same_samples_and_gives_the_same_bits(string family, string plan)
    {
        Design design = Compute.Job(Cases.Simulation(family, plan)).Design;
        List<string> Outcomes<T>() where T : unmanaged, ILanes<T> => [.. Compute.Replications<T>(design, 83)
                .Select(each =>
                    $"{each.Estimate} {string.Concat(each.Samples.Strength.Rows.Concat(each.Samples.Stress.Rows))}")];
        Assert.Equal(Outcomes<Scalar>(), Outcomes<Narrow>());
        Assert.Equal(Outcomes<Scalar>(), Outcomes<Wide>());
    }

    private static void AssertAgreement(string study, int replications = 200)
    {
        Design design = Compute.Job(study).Design;
        Assert.All(Compute.Replications<Narrow>(design, replications), replication =>
        {
            Estimate plain = PlainFitter.Fit(design.Model, replication.Samples).Estimate;
            Assert.Equal(plain.Failure, replication.Estimate.Failure);
            if (plain.Exists)
            {
                Assert.Equal(plain.Link, replication.Estimate.Link, 1e-6 * Math.Max(1, plain.LinkError));
                Compute.AssertClose(plain.LinkError, replication.Estimate.LinkError, 1e-4);
            }
        });
    }
}
