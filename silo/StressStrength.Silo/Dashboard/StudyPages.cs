using Microsoft.AspNetCore.Http;
using StressStrength.Contracts;
using StressStrength.Formats.Output;
using StressStrength.Formats.Web;
using StressStrength.Silo.Access;
using StressStrength.Statistics.Jobs;
using StressStrength.Studies;

namespace StressStrength.Silo.Dashboard;

/// <summary>
/// The list of studies, and each one's page. The script keeps fetching the parts that are marked live.
/// </summary>
internal static class StudyPages
{
    private const int StudiesToAPage = 50,
        ScenariosToAPage = 25;

    public static async Task<IResult> List(HttpContext context, Desk desk, int from = 0)
    {
        var (studies, total) = await desk.List(from, StudiesToAPage);
        if (from < 0 || from >= Math.Max(total, 1))
        {
            return Results.LocalRedirect("/");
        }

        var rows = studies.Select(study =>
            Html.Of(
                $"""
                <tr><th scope="row"><a href="/studies/{study.Id}">{Title(study)}</a></th>
                <td class="word">{study.Owner}</td><td class="word">{State(study)}</td><td>{Bar(study)}</td>
                <td>{Count(study)}</td><td>{Speed(study)}</td><td>{Left(study)}</td></tr>
                """
            )
        );
        Html list =
            total == 0
                ? Html.Of($"""<p class="empty">No studies yet. <a href="/new">Start one from an example.</a></p>""")
                : Tables.Of("Studies", 3, ["study", "owner", "state", "progress", "done", "speed", "time left"], rows);
        Html pager = Layout.Pager("studies", from, StudiesToAPage, total);
        return Layout.Page(context, "Studies", $"""<h1>Studies</h1><div id="studies" data-live>{list}{pager}</div>""");
    }

    public static async Task<IResult> One(HttpContext context, Desk desk, string id, int from = 0)
    {
        // The plots take the thousand scenarios around those in the table.
        var (grain, study) = await desk.Find(id);
        from = Math.Max(from, 0);
        int first = from - (from % StudyGrains.PageSize);
        StudyResult? result =
            study.State == StudyState.Failed
                ? null
                : await grain.ResultPage(first, StudyGrains.PageSize, allowPartial: true);
        int scenarios = result?.Scenarios is null ? 1 : new ScenarioGrid(result.Study).Count;
        if (from >= scenarios)
        {
            return Results.LocalRedirect($"/studies/{study.Id}");
        }

        Html live = Html.If(!study.HasEnded, $"data-live");
        Html pager = Layout.Pager("scenarios", from, ScenariosToAPage, scenarios);
        Range tabled = (from - first)..(from - first + ScenariosToAPage);
        Html figures = result is null ? default : ResultView.Of(result, FittedCurves.Of(result), first, tabled);
        return Layout.Page(
            context,
            Title(study),
            $"""
            <h1>{Title(study)}</h1>
            <div id="progress" class="row" {live}>{State(study)}{Bar(study)}<span>{Count(study)}</span>
            <span class="quiet">{Speed(study)}</span><span class="quiet">{Left(study)}</span>
            {Html.If(study.Error is not null, $"""<p class="notice bad">{study.Error}</p>""")}</div>
            <div id="actions" class="row" data-state="{study.HasEnded}" {live}>{Actions(context, study, result)}</div>
            <div id="figures" {live}>{figures}{pager}</div>
            """
        );
    }

    private static Html Actions(HttpContext context, StudyStatus study, StudyResult? result)
    {
        string page = $"/studies/{study.Id}";
        Html guard = Layout.Guard(context);
        long? each = result?.Study.Replications;
        Html cancel = $"""<form method="post" action="{page}/cancel">{guard}<button>Cancel</button></form>""";
        Html extend = $"""
            <form class="row" method="post" action="{page}/extend">{guard}<label for="replications">Replications</label>
            <input id="replications" name="replications" type="number" min="{each}" value="{each}" required>
            <button>{(study.State == StudyState.Cancelled ? "Resume or extend" : "Extend")}</button></form>
            """;
        Html delete = $"""
            <form method="post" action="{page}/delete" data-confirm="Delete this study and its result for good?">
            {guard}<button class="danger">Delete</button></form>
            """;
        string download = $"{page}/result?partial=true&format=";
        Html Link(ResultFormat format) =>
            $"""<a class="button" href="{download}{format.Name}">Download {format.Label}</a>""";
        Html downloads = Html.If(result is not null, $"{ResultFormat.All.Select(Link)}");
        return $"{downloads}{Html.If(each is not null, extend)}{Html.If(!study.HasEnded, cancel)}{delete}";
    }

    private static Html State(StudyStatus study)
    {
        string word = study.State.ToString().ToLowerInvariant();
        return $"""<span class="state {word}">{word}</span>""";
    }

    private static Html Bar(StudyStatus study)
    {
        double share = study.State == StudyState.Done ? 1 : (double)study.Done / Math.Max(study.Total, 1);
        return $"""<progress aria-label="Progress" max="1" value="{share:F4}"></progress>""";
    }

    private static string Title(StudyStatus study) => string.IsNullOrWhiteSpace(study.Name) ? study.Id : study.Name;

    private static string Count(StudyStatus study) => study.Total > 0 ? $"{study.Done:N0} of {study.Total:N0}" : "";

    private static string Speed(StudyStatus study) =>
        study.SecondsLeft > 0 ? $"{(study.Total - study.Done) / study.SecondsLeft:N0} a second" : "";

    private static string Left(StudyStatus study) =>
        study.SecondsLeft is { } left ? $"{Figures.Duration(left)} left" : "";
}
