using System.Text;
using StressStrength.Formats.Output;
using StressStrength.Statistics.Jobs;
using StressStrength.Studies;

namespace StressStrength.Formats.Tests;

/// <summary>Real results, computed with no grains, and their reports.</summary>
internal static class Results
{
    public static StudyResult Of(string yaml)
    {
        Study study = Given.Study(yaml);
        var grid = new ScenarioGrid(study);
        Job first = grid.Build(0, Job.For);
        if (first is SingleJob job)
        {
            return job.Conclude(job.Compute(0, job.Items, Given.Cancellation), Given.Cancellation);
        }

        ScenarioResult Simulate(int number)
        {
            var scenario = (Scenario)grid.Build(number, Job.For);
            var blocks = scenario.Compute(0, scenario.Items, Given.Cancellation);
            return scenario.Summarise(blocks) with { Settings = grid.SettingsOf(number) };
        }

        return new StudyResult
        {
            Study = study with { Methods = first.Study.Methods },
            Scenarios = [.. Enumerable.Range(0, grid.Count).Select(Simulate)],
        };
    }

    public static string As(this StudyResult result, string format)
    {
        using var stream = new MemoryStream();
        ResultFormat.Named(format)!.Write(stream, result, FittedCurves.Of);
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
