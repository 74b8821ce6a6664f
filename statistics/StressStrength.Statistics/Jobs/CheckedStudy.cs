using StressStrength.Statistics.Models;
using StressStrength.Studies;

namespace StressStrength.Statistics.Jobs;

/// <summary>A study of which every scenario has been validated, and its size.</summary>
/// <param name="Study">The study with its defaults filled in.</param>
/// <param name="Parts">Its scenarios; 1 if it is not a simulation.</param>
/// <param name="ItemsPerPart">The replications of each scenario, or the resamples of an analysis.</param>
/// <param name="Fits">Maximum-likelihood fits in all.</param>
/// <param name="Warnings">What is legal but probably not meant.</param>
internal sealed record CheckedStudy(
    Study Study,
    int Parts,
    long ItemsPerPart,
    double Fits,
    IReadOnlyList<string> Warnings
)
{
    public static CheckedStudy From(Study study)
    {
        var grid = new ScenarioGrid(study);
        Job first = grid.Build(0, Job.For);
        double fits = 0;
        var misspecified = new HashSet<string>();
        for (int i = 0; i < grid.Count; i++)
        {
            Job job = i == 0 ? first : grid.Build(i, Job.For);
            if (job is not Scenario && study.Vary is not (null or []))
            {
                throw StudyException.At(
                    "vary",
                    "is for simulations. Remove it, or give each side parameters and a plan."
                );
            }

            fits += job.Fits;
            misspecified.UnionWith(job is Scenario ? Contradicted(job.Design) : []);
        }

        string[] warnings =
        [
            .. misspecified.Select(name =>
                $"Some samples are drawn with a {name} that the model rules out, so the results show the methods under a wrong model."
            ),
        ];
        return new CheckedStudy(study with { Methods = first.Study.Methods }, grid.Count, first.Items, fits, warnings);
    }

    /// <summary>The parameters that the model shares or fixes, but the true distributions do not.</summary>
    private static IEnumerable<string> Contradicted(Design design)
    {
        var truth = design.Truth!.Value;
        var assumed = design.Model.At(design.Model.FreeValues(truth));
        return Enumerable
            .Range(0, 2)
            .SelectMany(side =>
                truth[side]
                    .Family.Parameters.Where((_, i) => truth[side].Parameters[i] != assumed[side].Parameters[i])
                    .Select(parameter => parameter.Name)
            );
    }
}
