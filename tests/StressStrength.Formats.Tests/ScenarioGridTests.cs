using StressStrength.Studies;

namespace StressStrength.Formats.Tests;

public class ScenarioGridTests
{
    [Fact]
    public void Each_scenario_has_its_own_value_of_every_axis_however_the_axes_share_keys()
    {
        string vary = $$"""
            vary:
              - {stress.plan.units: [{{string.Join(", ", Enumerable.Range(10, 100))}}]}
              - {level: [0.5, 0.75], strength.parameters.scale: [1, 2]}
              - {stress.parameters.scale: [1, 2, 3]}
            """;
        var grid = new ScenarioGrid(Given.Study(Given.Simulation(1, vary)));
        Assert.Equal(600, grid.Count);
        Assert.All(Enumerable.Range(0, grid.Count).Reverse(), i =>
        {
            Study study = grid.StudyOf(i);
            int middle = i / 3 % 2;
            Assert.Equal((10 + (i / 6), 1 + (i % 3)), (study.Stress!.Plan!.Units, study.Stress.Parameters!["scale"]));
            Assert.Equal((0.5 + (0.25 * middle), 1 + middle), (study.Level, study.Strength!.Parameters!["scale"]));
            Assert.Equal(("weibull", 6, null), (study.Model!.Family, study.Stress.Plan.Failures, study.Vary));
        });
    }
}
