using StressStrength.Formats.Output;
using StressStrength.Studies;

namespace StressStrength.Formats.Web;

/// <summary>A result as markup, the same on the dashboard and in a report.</summary>
internal static class ResultView
{
    /// <summary>
    /// A simulation's scenarios are numbered from <paramref name="first"/>. All are plotted, and those at the places
    /// <paramref name="tabled"/> are listed.
    /// </summary>
    public static Html Of(StudyResult result, Curves? curves, int first, Range tabled)
    {
        var document = Document.Of(result, first);
        var warnings = document.Warnings.Select(warning => Html.Of($"""<p class="notice">{warning}</p>"""));
        var tables = document.Tables.Select(table => Tables.Of(table with { Groups = table.Groups.Take(tabled) }));
        var probabilityPlots = curves is null ? [] : FitPlots.ProbabilityPlots(curves);
        var distributions = result.Methods is null ? [] : EstimatePlots.Distributions(result);
        Html answer = Html.If(document.Answer is not null, $"""<p class="answer">{document.Answer}</p>""");
        return $"""
            <p class="quiet">Model: {document.Model}.</p>
            {answer}{warnings}{Row(Headline(result, curves, first))}{tables}
            {Row(probabilityPlots.Concat(distributions))}
            {Html.If(document.Sources is [_, ..], $"<h2>How the data were read</h2>{document.Sources.Select(each => Html.Of($"<p>{each}</p>"))}")}
            <h2>{Recipe.Title}</h2><p>{document.Recipe.Text}</p>
            <details><summary>The study</summary><pre>{document.Recipe.Yaml()}</pre></details>
            """;
    }

    private static IEnumerable<Html> Headline(StudyResult result, Curves? curves, int first)
    {
        Html[] densities = curves is null ? [] : [FitPlots.Densities(curves)];
        return result switch
        {
            { Scenarios: not null } => new SimulationPlots(result, first).All(),
            { Methods: not null } => [EstimatePlots.Intervals(result), .. densities],
            _ => densities,
        };
    }

    private static Html Row(IEnumerable<Html> plots) => $"""<div class="plots">{plots}</div>""";
}
