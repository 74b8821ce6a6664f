using StressStrength.Formats.Output;
using StressStrength.Studies;

namespace StressStrength.Formats.Web;

/// <summary>A result as markup, the same on the dashboard and in a report.</summary>
internal static class ResultView
{
    public static Html Of(StudyResult result, Curves? curves) =>
        result.Scenarios is null ? Single(result, curves) : Simulation(result);

    /// <summary>Puts what a simulation says of itself around some of its figures.</summary>
    public static Html Around(StudyResult simulation, Html figures) =>
        Around(new Document(simulation, [], null), figures);

    /// <summary>The plots of a part of a simulation, and its worst cells.</summary>
    public static Html Overview(Selection selection)
    {
        Table worst = Ranking.WorstCells(selection);
        bool ranks = selection.Varied.Length > 0 && worst.Groups.Single().Rows.Length > 0;
        return $"{SimulationPlots.Of(selection)}{Html.If(ranks, Tables.Of(worst))}";
    }

    private static Html Simulation(StudyResult result)
    {
        var grid = MeasureGrid.Of(result);
        Html Quantity(string? target, Table inFull)
        {
            Html heading = target is null ? default : Html.Of($"""<h2 class="target">The target {target}</h2>""");
            var tables = CrossTable.Of(grid, target).Append(inFull).Select(table => Tables.Of(table));
            return $"{heading}{Overview(Selection.All(grid, target))}{tables}";
        }

        return Around(result, $"{MeasureGrid.QuantitiesOf(result.Study).Zip(SimulationTable.Of(result), Quantity)}");
    }

    private static Html Single(StudyResult result, Curves? curves)
    {
        var document = Document.Of(result);
        Html[] densities = curves is null ? [] : [FitPlots.Densities(curves, paired: result.Study.Pairs is not null)];
        Html[] headline = result.Methods is null
            ? densities
            : [EstimatePlots.Intervals(result), .. densities, .. EstimatePlots.Targets(result)];
        var probabilityPlots = curves is null ? [] : FitPlots.ProbabilityPlots(curves);
        var distributions = result.Methods is null ? [] : EstimatePlots.Distributions(result);
        var tables = document.Tables.Select(table => Tables.Of(table));
        return Around(document, $"{Plot.Row(headline)}{tables}\n{Plot.Row(probabilityPlots.Concat(distributions))}");
    }

    private static Html Around(Document document, Html figures)
    {
        var warnings = document.Warnings.Select(warning => Html.Of($"""<p class="notice">{warning}</p>"""));
        var sources = document.Sources.Select(source => Html.Of($"<p>{source}</p>"));
        Html answer = Html.If(document.Answer is not null, $"""<p class="answer">{document.Answer}</p>""");
        return $"""
            <p class="quiet">Model: {document.Model}.</p>
            {answer}{warnings}{figures}
            {Html.If(document.Sources is [_, ..], $"<h2>How the data were read</h2>{sources}")}
            <h2>{Recipe.Title}</h2><p>{document.Recipe.Stamp} <span class="screen">{document.Recipe.Advice}</span></p>
            <details><summary>The study</summary><pre>{document.Recipe.Yaml()}</pre></details>
            """;
    }
}
