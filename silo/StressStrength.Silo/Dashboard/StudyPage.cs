using Microsoft.AspNetCore.Http;
using StressStrength.Formats.Output;
using StressStrength.Formats.Web;
using StressStrength.Grains.Storage;
using StressStrength.Silo.Access;
using StressStrength.Silo.Api;
using StressStrength.Studies;
using static StressStrength.Silo.Dashboard.StatusView;

namespace StressStrength.Silo.Dashboard;

/// <summary>One study's page. The script keeps fetching the parts that are marked live.</summary>
internal static class StudyPage
{
    public static async Task<IResult> Show(
        HttpContext context,
        Desk desk,
        ServerOptions server,
        Overviews overviews,
        string id,
        int from = 0
    )
    {
        StudyRecord stored = await desk.Find(id);
        StudyStatus study = desk.Describe(stored);
        Html? figures = null;
        Html filters = default;
        if (study.State != StudyState.Failed && stored.IsSimulation)
        {
            var reading = await desk.Read(stored, allowPartial: true);
            Overview overview = await overviews.Of(stored, reading, context.RequestAborted);
            var query = new ScenarioQuery(overview.Grid, context.Request.Query);
            if (from < 0 || from >= Math.Max(query.Scenarios.Length, 1))
            {
                return Results.LocalRedirect(Layout.With(context, ("from", null)));
            }

            filters = query.Form(context.Request.Path);
            figures = await ScenariosView.Of(context, reading, overview, query, from);
        }
        else if (study.State != StudyState.Failed)
        {
            figures = await Analysis(desk, stored, context.RequestAborted);
        }

        Html missing = Html.If(
            study.State != StudyState.Failed,
            $"""<p class="empty">This analysis takes too long to preview. Its figures come when it is done.</p>"""
        );
        Html live = Html.If(!study.HasEnded, $"data-live");
        return Layout.Page(
            context,
            Title(study),
            $"""
            <h1>{Title(study)}</h1>
            <div id="progress" {live}>
            <div class="row">{State(study)}{Bar(study)}<span>{Count(study)}</span><span class="quiet">{Pace(study)}</span></div>
            <p class="quiet">{Facts(study, server.KeepDays)}</p>
            {Html.If(study.Stalled is not null, $"""<p class="notice">{study.Stalled}</p>""")}
            {Html.If(study.Error is not null, $"""<p class="notice bad">{study.Error}</p>""")}</div>
            <div id="actions" class="row" data-state="{study.HasEnded}" {live}>
            {Actions(context, stored, figures is not null)}</div>
            {filters}<div id="figures" {live}>{figures ?? missing}</div>
            """
        );
    }

    /// <summary>One scenario's single intervals.</summary>
    public static async Task<IResult> Zip(HttpContext context, Desk desk, string id, int scenario)
    {
        StudyRecord study = await desk.Find(id);
        ZipPlot plot =
            await desk.Recompute(study, scenario, allowPartial: true, each => each.Zip(), context.RequestAborted);
        string page = $"/studies/{study.Id}";
        return Layout.Page(
            context,
            plot.Title,
            $"""
            <h1>{plot.Title}</h1><div class="row"><a href="{page}">Back to the study</a>
            <a class="button" href="{page}/replications?scenario={scenario}&amp;partial=true">Download up to
            {ReplicationsRoute.LargestPage:N0} replications</a></div>{plot.View()}
            """
        );
    }

    /// <summary>Null if it has not ended, and takes more than a moment to preview.</summary>
    private static async Task<Html?> Analysis(Desk desk, StudyRecord study, CancellationToken cancellation)
    {
        try
        {
            StudyResult result = await (await desk.Read(study, allowPartial: true)).Whole(cancellation);
            return ResultView.Of(result, await desk.Curves(result, hurried: true, cancellation));
        }
        catch (StudyNotDoneException)
        {
            return null;
        }
    }

    private static string Facts(StudyStatus study, int? keepDays) =>
        $"Submitted by {study.Owner}{(study.Submitted is null ? "" : $" at {When(study.Submitted)} UTC")}."
        + (study.Finished is null ? "" : $" Ended at {When(study.Finished)} UTC.")
        + (study.CpuSeconds is null ? "" : $" CPU time: {Cpu(study.CpuSeconds)}.")
        + (
            study.Finished is { } end && keepDays is { } days
                ? $" It will be deleted at {When(end.AddDays(days))} UTC."
                : ""
        );

    private static Html Actions(HttpContext context, StudyRecord study, bool hasResult)
    {
        string page = $"/studies/{study.Id}";
        Html guard = Layout.Guard(context);
        long each = study.Progress.ItemsPerPart;
        bool stopped = study.Progress.State is StudyState.Cancelled or StudyState.Failed;
        Html cancel = $"""<form method="post" action="{page}/cancel">{guard}<button>Cancel</button></form>""";
        Html extend = $"""
            <form class="row" method="post" action="{page}/extend">{guard}<label for="replications">Replications</label>
            <input id="replications" name="replications" type="number" min="{each}" value="{each}" required>
            <button>{(stopped ? "Resume or extend" : "Extend")}</button></form>
            """;
        Html delete = $"""
            <form method="post" action="{page}/delete" data-confirm="Delete this study and its result for good?">
            {guard}<button class="danger">Delete</button></form>
            """;
        string download = $"{page}/result?partial=true&format=";
        Html Download(ResultFormat format) =>
            $"""<a class="button" href="{download}{format.Name}">Download {format.Label}</a>""";
        Html downloads = Html.If(hasResult, $"{ResultFormat.All.Select(Download)}");
        return $"{downloads}{Html.If(study.IsSimulation, extend)}{Html.If(study.Progress.IsUnderWay(), cancel)}{delete}";
    }
}
