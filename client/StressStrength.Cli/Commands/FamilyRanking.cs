using StressStrength.Formats.Input;
using StressStrength.Formats.Output;
using StressStrength.Statistics.Families;
using StressStrength.Statistics.Jobs;
using StressStrength.Studies;

namespace StressStrength.Cli.Commands;

/// <summary>The usual families fitted to one pair of samples, best first by AIC.</summary>
internal sealed class FamilyRanking
{
    private readonly List<(Study Study, double Aic, MethodResult Mle)> fitted = [];
    private readonly List<(string Family, string Reason)> refused = [];

    public FamilyRanking(Study study, CancellationToken cancellation)
    {
        foreach (string family in FamilyCatalog.Usual.Select(family => family.Name))
        {
            Study candidate = study with { Model = study.Model! with { Family = family } };
            try
            {
                var job = (SingleJob)Job.For(candidate with { Methods = [new() { Method = "mle" }] });
                StudyResult result = job.Conclude([], cancellation);
                fitted.Add((candidate, result.Fit!.Aic, result.Methods!["mle"]));
            }
            catch (StudyException fault)
            {
                refused.Add((family, fault.Message));
            }
        }

        fitted = [.. fitted.OrderBy(fit => fit.Aic)];
        Best = fitted is [var best, ..]
            ? best.Study
            : throw new InputException(string.Join('\n', Refusals().Prepend("No family can be fitted to these data.")));
    }

    /// <summary>The study with the best family as its model's.</summary>
    public Study Best { get; }

    /// <summary>R is shown for each, since families that fit alike can differ much in their tails.</summary>
    public void WriteTo(TextWriter writer)
    {
        var table = new TextTable(1, "family", "AIC", "above best", "R");
        foreach (var (study, aic, mle) in fitted)
        {
            table.Add([
                study.Model!.Family!,
                $"{aic:F2}",
                $"{aic - fitted[0].Aic:F2}",
                Figures.Probability(mle.Estimate ?? double.NaN, mle.FailureProbability?.Estimate ?? double.NaN),
            ]);
        }

        writer.WriteLine("Families by AIC, best first. The first is analysed below; choose another with --family.");
        table.WriteTo(writer);
        writer.WriteLine(string.Join(writer.NewLine, Refusals().Append("")));
    }

    private IEnumerable<string> Refusals() =>
        refused.GroupBy(
            each => each.Reason,
            (reason, alike) => $"  Not fitted, {Wording.List(alike.Select(each => each.Family), "and")}: {reason}"
        );
}
