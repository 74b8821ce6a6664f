using Microsoft.AspNetCore.Http;
using StressStrength.Formats.Output;
using StressStrength.Formats.Web;
using StressStrength.Studies;
using Reading = StressStrength.Grains.Studies.Results.Reading;

namespace StressStrength.Silo.Dashboard;

/// <summary>A simulation on its page: plots of all the scenarios selected, and a page of them in full.</summary>
internal static class ScenariosView
{
    private const int PageSize = 25;

    /// <summary>The cross tables of a larger grid would bury the list, and are left to the downloads.</summary>
    private const int MostCrossed = 100;

    public static async Task<Html> Of(
        HttpContext context, Reading reading, Overview overview, ScenarioQuery query, int from)
    {
        StudyResult outline = reading.Outline with { Warnings = overview.Warnings };
        if (query.Scenarios is [])
        {
            return ResultView.Around(outline, $"""<p class="empty">No scenario matches.</p>""");
        }

        Selection selection = query.Selection;
        var listed = await Read(reading, [.. query.Scenarios.Skip(from).Take(PageSize)], context.RequestAborted);
        Table inFull = new SimulationTable(outline.Study, selection.Target) { Methods = selection.Methods }.Of(listed);
        Html Link(int scenario) =>
            Html.If(
                selection.Target is null && selection.Columns("coverage").Length > 0,
                $""" <a href="/studies/{outline.Run!.Id}/scenarios/{scenario}">zip plot</a>"""
            );
        Html list = $"""
            {Tables.Of(inFull, Link)}{Layout.Pager(context, "scenarios", from, PageSize, query.Scenarios.Length)}
            """;
        var crossed = query.IsFiltered || overview.Grid.Count > MostCrossed
            ? []
            : CrossTable.Of(overview.Grid, selection.Target).Select(table => Tables.Of(table));

        // Whoever sorts or turns a page is reading the list, and should not have to scroll past the plots to it.
        Html plots = ResultView.Overview(selection);
        return query.IsSorted || from > 0
            ? ResultView.Around(outline, $"{list}{plots}")
            : ResultView.Around(outline, $"{plots}{crossed}{list}");
    }

    /// <summary>Neighbours are read together.</summary>
    private static async Task<List<(int, ScenarioResult)>> Read(
        Reading reading, int[] numbers, CancellationToken cancellation)
    {
        List<(int, ScenarioResult)> scenarios = [];
        while (scenarios.Count < numbers.Length)
        {
            int first = numbers[scenarios.Count];
            int[] run = [.. numbers.Skip(scenarios.Count).TakeWhile((number, i) => number == first + i)];
            scenarios.AddRange(run.Zip((await reading.Page(first, run.Length, cancellation)).Scenarios!));
        }

        return scenarios;
    }
}
