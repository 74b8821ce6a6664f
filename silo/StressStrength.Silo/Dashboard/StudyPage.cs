using Microsoft.AspNetCore.Http;
using StressStrength.Contracts;
using StressStrength.Formats.Output;
using StressStrength.Formats.Web;
using StressStrength.Grains.Storage;
using StressStrength.Silo.Access;
using StressStrength.Studies;
using static StressStrength.Silo.Dashboard.StatusView;

namespace StressStrength.Silo.Dashboard;

/// <summary>One study's page. The script keeps fetching the parts that are marked live.</summary>
internal static class StudyPage
{
    private const int ScenariosToAPage = 25;

    public static async Task<IResult> Show(
        HttpContext context,
        Desk desk,
        ServerOptions server,
        string id,
        int from = 0
    )
    {
        StudyRecord stored = await desk.Find(id);
        StudyStatus study = desk.Describe(stored);
        from = Math.Max(from, 0);
        if (from >= stored.Progress.Parts)
        {
            return Results.LocalRedirect($"/studies/{study.Id}");
        }

        Html? figures =
            study.State == StudyState.Failed ? null : await Figures(desk, stored, from, context.RequestAborted);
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
            <div id="figures" {live}>{figures ?? missing}
            {Layout.Pager(context, "scenarios", from, ScenariosToAPage, stored.Progress.Parts)}</div>
            """
        );
    }

    /// <summary>
    /// The plots take the thousand scenarios around those in the table, if that can be done in a moment.
    /// </summary>
    private static async Task<Html?> Figures(Desk desk, StudyRecord study, int from, CancellationToken cancellation)
    {
        try
        {
            int first = from - (from % StudyGrains.PageSize);
            var reading = await desk.Read(study, allowPartial: true);
            StudyResult? result = study.IsSimulation
                ? await reading.Glance(first, StudyGrains.PageSize, cancellation)
                : null;
            first = result is null ? from : first;
            result ??= await reading.Page(from, ScenariosToAPage, cancellation);
            result = Losses.Warn(result, first);
            Range tabled = (from - first)..(from - first + ScenariosToAPage);
            return ResultView.Of(result, await desk.Curves(result, hurried: true, cancellation), first, tabled);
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
