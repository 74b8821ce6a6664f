using StressStrength.Statistics.Families;
using StressStrength.Statistics.Fitting;
using StressStrength.Statistics.Models;
using StressStrength.Statistics.Numerics;
using StressStrength.Studies;

namespace StressStrength.Statistics.Tests;

public class HighestPeakTests
{
    /// <summary>Values for the first parameter's coordinate, from far below its usual range to far above.</summary>
    private static readonly Dictionary<Domain, double[]> Grids = new()
    {
        [Domain.Positive] = [-2, -1, -0.5, 0, 0.5, 1, 1.5, 2, 3],
        [Domain.Real] = [-2, 0, 0.5, 1, 2],
        [Domain.Threshold] = [10, 7, 5, 4, 3, 2, 1, 0, -2],
        [Domain.Bounded] = [0, 0.005, 0.02, 0.06, 0.15, 0.4, 0.8, 1.5, 4],
    };

    [Theory]
    [MemberData(nameof(Cases.FamiliesAndPlans), MemberType = typeof(Cases))]
    public void No_point_of_a_grid_nor_any_climb_from_one_is_higher_than_the_fit(string family, string plan)
    {
        foreach (string sharing in (string[])["baseline", "nothing", "last"])
        {
            Design design = Compute.Job(Cases.Simulation(family, plan, sharing)).Design;
            int fitted = 0;
            foreach (var (samples, _) in Compute.Replications<Narrow>(design, sharing == "baseline" ? 40 : 12))
            {
                Fit fit = PlainFitter.Fit(design.Model, samples);
                if (fit.Estimate.Exists)
                {
                    fitted++;
                    Assert.InRange(
                        HighestOnGrid(new Likelihood(design.Model, samples), fit),
                        double.NegativeInfinity,
                        fit.Peaks[0].LogLikelihood + 1e-7
                    );
                }
                else
                {
                    Assert.True(
                        samples.Any(sample => sample.Failures == 0 || !sample.HasSpread),
                        $"{sharing}: {fit.Estimate.Failure}"
                    );
                }
            }

            Assert.InRange(fitted, 10, 40);
        }
    }

    // The paper's own maximum, 0.5506, is the lower of the two.
    [Fact]
    public void The_jute_fibres_draw_warnings_of_a_second_peak_and_of_a_boundary()
    {
        StudyResult result = Compute.Analysis(
            Compute.Example("model: {family: glfr, shared: [a, b]}", "jute-10mm", "jute-20mm")
        );
        Assert.Equal(["a"], result.Fit!.Strength.OnBoundary!);
        Assert.Contains(result.Warnings, warning => warning.Contains("second peak") && warning.Contains("R = 0.5506"));
        Assert.Contains(result.Warnings, warning => warning.Contains("a is on its boundary"));
    }

    [Theory]
    [InlineData("known: {b: 0}, shared: [a]")]
    [InlineData("known: {a: 0}, shared: [b]")]
    [InlineData("known: {a: 0.7}, shared: [b]")]
    public void The_kernel_agrees_with_the_plain_fitter_when_half_the_baseline_is_known(string model)
    {
        Design design = Compute
            .Job(Cases.Simulation("glfr", "hybrid I").Replace("shared: [a, b]", model, StringComparison.Ordinal))
            .Design;
        Assert.All(Compute.Replications<Narrow>(design, 100), each =>
            Assert.Equal(PlainFitter.Fit(design.Model, each.Samples).Estimate.Link, each.Estimate.Link, 1e-6)
        );
    }

    // With one failure at the smallest value of all, the likelihood grows as 1 / (failure − location).
    [Fact]
    public void A_Rayleigh_likelihood_that_is_unbounded_under_the_first_failure_is_refused() =>
        Assert.Equal(
            "strength.data",
            Compute
                .Refusal(
                    """
                    model: {family: rayleigh, shared: [location]}
                    strength: {data: [1], plan: {units: 5, failures: 1}}
                    stress: {data: [2, 3, 5]}
                    """
                )
                .Path
        );

    private static double HighestOnGrid(Likelihood likelihood, Fit fit)
    {
        Model model = likelihood.Model;
        Maximum Climb(double[] start, bool[]? held = null) =>
            likelihood.Climb(point => likelihood.At(point, 0, 1), start, held);
        double[] grid = Grids[model.Free[0].Parameter.Domain];
        double[] peak = likelihood.PointOf(model.FreeValues(fit.Peaks[0].Distributions));
        int[][] movedSets =
        [
            [model.FreeIndices.Strength[0]],
            [model.FreeIndices.Stress[0]],
            [model.FreeIndices.Strength[0], model.FreeIndices.Stress[0]],
        ];
        return movedSets
            .Take(model.CommonBaseline is null ? 3 : 1)
            .SelectMany(
                _ => grid,
                (moved, value) =>
                {
                    double[] start =
                    [
                        .. peak.Select(
                            (at, place) =>
                                moved.Contains(place) ? value
                                : at == 0 ? 0.5
                                : at
                        ),
                    ];
                    Maximum onGrid = Climb(start, [.. peak.Select((_, place) => moved.Contains(place))]);
                    return Math.Max(onGrid.Value, Climb(onGrid.Point).Value);
                }
            )
            .Max();
    }
}
