using StressStrength.Statistics.Families;
using StressStrength.Statistics.Jobs;
using StressStrength.Studies;

namespace StressStrength.Statistics.Tests;

public class UnitOfMeasureTests
{
    [Theory]
    [MemberData(nameof(Cases.CrossedFamilies), MemberType = typeof(Cases))]
    public void An_analysis_is_unchanged_when_its_unit_is_scaled_by_1e40_either_way(string family)
    {
        foreach (string sharing in (string[])["baseline", "nothing"])
        {
            const string Methods = """
                [mle, logit, profile, {method: boot-t, resamples: 60},
                  {method: boot-p, resamples: 60, resampling: failures}, {method: boot-p, name: units, resamples: 60, resampling: units}]
                """;
            Study study = Replay
                .Of((Scenario)Compute.Job(Cases.Simulation(family, "hybrid I", sharing, Methods)), 0)
                .Study;
            StudyResult plain = Compute.Analysis(study);
            foreach (double unit in (double[])[1e40, 1e-40])
            {
                StudyResult scaled = Compute.Analysis(
                    study with
                    {
                        Strength = Scale(study.Strength!, unit),
                        Stress = Scale(study.Stress!, unit),
                    }
                );
                Assert.All(plain.Methods!, method =>
                {
                    MethodResult other = scaled.Methods![method.Key];
                    Assert.Equal(method.Value.Estimate!.Value, other.Estimate!.Value, 1e-8);
                    Assert.Equal(method.Value.Lower!.Value, other.Lower!.Value, 1e-7);
                    Assert.Equal(method.Value.Upper!.Value, other.Upper!.Value, 1e-7);
                });
                Assert.All(FamilyCatalog.Find(family)!.Parameters, parameter =>
                    Compute.AssertClose(
                        (plain.Fit!.Stress.Parameters[parameter.Name] * Math.Pow(unit, parameter.UnitPower))
                            + (parameter.IsLog ? Math.Log(unit) : 0),
                        scaled.Fit!.Stress.Parameters[parameter.Name],
                        1e-6
                    )
                );
                long failures = plain.Fit!.Strength.Failures + plain.Fit.Stress.Failures;
                Assert.Equal(plain.Fit.LogLikelihood - (failures * Math.Log(unit)), scaled.Fit!.LogLikelihood, 1e-8);
            }
        }
    }

    [Theory]
    [InlineData("1e40")]
    [InlineData("1e-40")]
    public void A_simulation_in_an_extreme_unit_differs_by_Monte_Carlo_error_alone(string unit)
    {
        static MethodMeasures Run(string unit) =>
            Compute
                .Scenario(
                    $$$"""
                    replications: 20000
                    model: {family: weibull, shared: [shape]}
                    strength: &side {parameters: {shape: 12, scale: {{{unit}}}}, plan: {units: 20, failures: 15, maxTime: {{{unit}}}}}
                    stress: *side
                    """
                )
                .Methods["mle"];
        var (plain, scaled) = (Run("1"), Run(unit));
        Assert.Empty(scaled.Failed);
        Assert.Equal(plain.Mse.Value!.Value, scaled.Mse.Value!.Value, 4.5 * Math.Sqrt(2) * plain.Mse.Mcse!.Value);
    }

    private static SideSpec Scale(SideSpec side, double unit) =>
        side with
        {
            Data = [.. side.Data!.Select(row => row with { Value = row.Value * unit })],
            Plan = side.Plan! with { MaxTime = side.Plan.MaxTime * unit },
        };
}
