namespace StressStrength.Statistics.Jobs;

/// <summary>A study of which every scenario has been validated, and its size.</summary>
/// <param name="Study">The study with its defaults filled in.</param>
/// <param name="Parts">Its scenarios; 1 if it is not a simulation.</param>
/// <param name="ItemsPerPart">The replications of each scenario, or the resamples of an analysis.</param>
/// <param name="Fits">Maximum-likelihood fits in all.</param>
/// <param name="Warnings">What is legal but probably not meant.</param>
internal sealed record CheckedStudy(
    Study Study, int Parts, long ItemsPerPart, double Fits, IReadOnlyList<string> Warnings)
{
    public static CheckedStudy From(Study study)
    {
        var grid = new ScenarioGrid(study);
        Job first = grid.Build(0, Job.For);
        double fits = 0;
        var misspecified = new HashSet<string>();
        for (int i = 0; i < grid.Count; i++)
        {
            Interruption.Point();
            Job job = i == 0 ? first : grid.Build(i, Job.For);
            StudyException.Require(job is Scenario || study.Vary is null or [], "vary",
                "is for simulations. Remove it, or give each side parameters and a plan.");
            fits += job.Fits;
            misspecified.UnionWith(job is Scenario ? Departures(job.Design.Model, job.Design.Truth!.Value) : []);
        }

        var warnings = misspecified.Select(how =>
            $"Some samples are drawn {how}, so the results show the methods under a wrong model.");
        return new(study.Vary is null ? first.Study : study with { Methods = first.Study.Methods }, grid.Count,
            first.Items, fits, [.. DataWarnings.Of(first.Study), .. warnings]);
    }

    private static IEnumerable<string> Departures(Model model, PerSide<Distribution> truth) =>
        model.HasFamiliesOf(truth)
            ? model.Contradicted(truth).Select(name => $"with a {name} that the model rules out")
            : Enumerable.Range(0, truth.Count)
                .Where(side => truth[side].Family != model.Families[side])
                .Select(side => $"from {truth[side].Family.Name} and fitted as {model.Families[side].Name}");
}
