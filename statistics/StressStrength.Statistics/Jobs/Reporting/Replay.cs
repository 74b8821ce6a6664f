namespace StressStrength.Statistics.Jobs;

/// <summary>Looks inside one replication of a simulation.</summary>
internal static class Replay
{
    /// <summary>The replication as an analysis of the samples drawn, with the answers that were counted.</summary>
    public static StudyResult Of(Scenario scenario, long replication)
    {
        var trial = new Replications(scenario, reported: true);
        trial.Draw(replication, stackalloc double[1], stackalloc double[1]);
        trial.Select(0);
        Design design = scenario.Design;
        StudyException.Require(!trial.Samples.Any(sample => sample.IsOutsideSupport), "model",
            $"cannot show replication {replication}, which drew a value that the fitted family cannot take.");
        Observation Observe(Row row, int side, PlanSpec plan)
        {
            double value = Math.Min(
                design.Units.Restore(design.Model.Families[side].FromAxis(row.Position)), double.MaxValue);
            int survivors = (int)Math.Min(row.Survivors, int.MaxValue);
            return new(row.Failures > 0 ? value : Deadline(plan, value), (int)row.Failures, survivors);
        }

        SideSpec AsData(SideSpec spec, int side) =>
spec.Value is not null ? spec : spec with
            {
                Parameters = null,
                DrawFrom = null,
                Data = [.. trial.Samples[side].Rows.Select(row => Observe(row, side, spec.Plan!))],
            };

        Study study = scenario.Study;
        return Report.Of(scenario, trial, PlainFitter.Fit(design.Model, trial.Samples)) with
        {
            Study = study with
            {
                Replications = null,
                Precision = null,
                Strength = AsData(study.Strength!, 0),
                Stress = AsData(study.Stress!, 1),
            },
        };
    }

    /// <summary>The plan's time that a value stands for, free of the rounding of two changes of unit.</summary>
    private static double Deadline(PlanSpec plan, double value) =>
        new[] { plan.MinTime, plan.MaxTime }.OfType<double>().MinBy(time => Math.Abs(time - value));
}
