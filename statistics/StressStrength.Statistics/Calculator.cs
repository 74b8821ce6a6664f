namespace StressStrength.Statistics;

/// <summary>Computes studies in a program of your own, with no silo.</summary>
public static class Calculator
{
    /// <summary>
    /// Runs a study on the calling thread. The result is the one that a cluster gives, less
    /// <see cref="StudyResult.Run"/>.
    /// </summary>
    /// <exception cref="StudyException">The study is not valid, or its data have no estimate.</exception>
    public static StudyResult Run(Study study, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(study);
        using var scope = Interruption.By(cancellationToken);
        var valid = CheckedStudy.From(study);
        if (study.Replications is null)
        {
            var job = (SingleJob)Job.For(valid.Study);
            StudyResult result = job.Conclude(job.Compute(0, job.Items, cancellationToken), cancellationToken);
            return result with { Warnings = [.. valid.Warnings, .. result.Warnings] };
        }

        var grid = new ScenarioGrid(valid.Study);
        ScenarioResult Simulate(int index)
        {
            var scenario = (Scenario)Job.For(grid.StudyOf(index));
            List<Block> blocks = [];
            for (long done = 0, goal; (goal = scenario.Goal(blocks, scenario.Items)) > done; done = goal)
            {
                foreach (Block block in scenario.Compute(done, goal - done, cancellationToken))
                {
                    blocks =
                        blocks is [var all] && scenario.Join(all, block) is { } joined ? [joined] : [.. blocks, block];
                }
            }

            return scenario.Summarise(blocks) with { Settings = grid.SettingsOf(index) };
        }

        return ScenarioWarnings.Warn(new StudyResult
        {
            Study = valid.Study,
            Scenarios = [.. Enumerable.Range(0, grid.Count).Select(Simulate)],
            Warnings = valid.Warnings,
        });
    }
}
