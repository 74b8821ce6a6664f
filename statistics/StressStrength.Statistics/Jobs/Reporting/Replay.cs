namespace StressStrength.Statistics.Jobs;

/// <summary>Looks inside one replication of a simulation.</summary>
internal static class Replay
{
    /// <summary>The replication as an analysis of the samples drawn, with the answers that were counted.</summary>
    public static StudyResult Of(Scenario scenario, long replication)
    {
        var trial = new Replications(scenario, reported: true);
        trial.Draw(replication, 1);
        trial.Select(0);
        Design design = scenario.Design;
        StudyException.Require(!trial.Samples.Any(sample => sample.IsOutsideSupport), "model",
            $"cannot show replication {replication}, which drew a value that the fitted family cannot take.");
        double ValueAt(double position, int side) => Planned(design.Plans[side]!,
            Math.Min(design.Units.Restore(design.Model.Families[side].FromAxis(position)), double.MaxValue));

        SideSpec AsData(SideSpec spec, int side) => spec.Value is not null ? spec : spec with
        {
            Parameters = null,
            DrawFrom = null,
            Data = [.. design.Plans[side]!.List(
                Array.ConvertAll(trial.Batch.RowsOf(side, 0), row => row.On(at => ValueAt(at, side))))],
        };

        Study study = scenario.Study;
        return Report.Of(scenario, trial, PlainFitter.Fit(design.Model, trial.Samples)) with
        {
            Study = study.WithSides((name, spec) => AsData(spec, Array.IndexOf(design.Model.Names.Values, name))) with
            {
                Replications = null,
                Precision = null,
                Demonstrate = null,
                CompareTo = null,
                Table = null,
                Pairs = study.Pairs is { } pairs ? pairs with { Theta = null } : null,
            },
        };
    }

    /// <summary>The plan's time that a value stands for, free of the rounding of two changes of unit.</summary>
    private static double Planned(Plan plan, double value) =>
        plan.Times.FirstOrDefault(time => Math.Abs(time - value) <= 1e-11 * Math.Abs(time), value);
}
