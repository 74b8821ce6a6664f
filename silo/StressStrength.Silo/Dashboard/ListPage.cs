using Microsoft.AspNetCore.Http;
using StressStrength.Formats.Web;
using StressStrength.Grains.Storage;
using StressStrength.Silo.Access;
using StressStrength.Silo.Api;
using StressStrength.Studies;
using static StressStrength.Silo.Dashboard.StatusView;

namespace StressStrength.Silo.Dashboard;

/// <summary>The list of studies, to filter, sort, and delete from.</summary>
internal static class ListPage
{
    private const int PageSize = 50;

    public static async Task<IResult> Show(
        HttpContext context,
        Desk desk,
        string? state,
        string? owner,
        string? search,
        string? sort,
        bool reversed = false,
        int from = 0
    )
    {
        StudyFilter filter = Query.Filter(state, owner, search);
        StudyOrder order = Query.Choice<StudyOrder>("sort", sort) ?? default;
        var (studies, total) = await desk.List(filter, Math.Max(from, 0), PageSize, order, reversed);
        if (from < 0 || from >= Math.Max(total, 1))
        {
            return Results.LocalRedirect(Layout.With(context, ("from", null)));
        }

        Html Sorter(StudyOrder by, string heading, string kind = "")
        {
            bool current = by == order,
                falling = reversed != (by is StudyOrder.Submitted or StudyOrder.Cpu);
            string link = Layout.With(
                context,
                ("sort", Columns.Word(by)),
                ("reversed", current && !reversed ? "true" : null),
                ("from", null)
            );
            Html sorted = Html.If(current, $"aria-sort=\"{(falling ? "descending" : "ascending")}\"");
            return $"""<th scope="col" class="{kind}" {sorted}><a href="{link}">{heading}</a></th>""";
        }

        Html table = $"""
            <div class="scroll" role="region" aria-label="Studies" tabindex="0"><table><thead><tr>
            <td><input type="checkbox" id="all" value="all" aria-label="Select all on this page"></td>
            {Sorter(StudyOrder.Name, "study", "word")}{Sorter(StudyOrder.State, "state", "word")}
            {Sorter(StudyOrder.Owner, "owner", "word")}<th scope="col" class="word">progress</th>
            {Sorter(StudyOrder.Submitted, "submitted, UTC")}{Sorter(StudyOrder.Cpu, "CPU")}
            </tr></thead><tbody>{studies.Select(Row)}</tbody></table></div>
            <div class="row"><button class="danger">Delete selected</button>
            {Layout.Pager(context, "studies", from, PageSize, total)}</div>
            """;
        Html list =
            total > 0 ? table
            : filter is { State: null, Owner: null, Search: null or "" }
                ? Html.Of($"""<p class="empty">No studies yet. <a href="/new">Start one from an example</a>, or <a href="/data">analyse a file</a>.</p>""")
            : Html.Of($"""<p class="empty">No study matches. <a href="/">Show them all.</a></p>""");
        return Layout.Page(
            context,
            "Studies",
            $"""
            <h1>Studies</h1>{Filters(filter, desk.User.Admin)}
            <form method="post" action="/studies/delete{context.Request.QueryString}"
            data-confirm="Delete the selected studies and their results for good?">{Layout.Guard(context)}
            <div id="studies" data-live>{list}</div></form>
            """
        );
    }

    public static async Task<IResult> Delete(HttpContext context, Desk desk, IFormCollection form)
    {
        foreach (string? id in form["id"])
        {
            try
            {
                await desk.Delete(id ?? "");
            }
            catch (StudyNotFoundException)
            {
                // It has gone since the page was shown, or was never this user's.
            }
        }

        return Results.LocalRedirect($"/{context.Request.QueryString}");
    }

    private static Html Row(StudyStatus study) =>
        $"""
            <tr><td><input type="checkbox" name="id" value="{study.Id}" aria-label="Select {Title(study)}"></td>
            <th scope="row" class="name">{Link(study)}</th><td class="word">{State(study)}</td>
            <td class="word">{study.Owner}</td>
            <td class="word">{Bar(study)} <span class="quiet">{(Pace(study) is [_, ..] pace ? pace : Count(study))}</span></td>
            <td>{When(study.Submitted)}</td><td>{Cpu(study.CpuSeconds)}</td></tr>
            """;

    private static Html Filters(StudyFilter filter, bool admin)
    {
        var states = Enum.GetValues<StudyState>()
            .Select(state =>
                Html.Of($"<option {Html.If(state == filter.State, $"selected")}>{Columns.Word(state)}</option>")
            );
        Html owner = $"""<label>Owner <input name="owner" size="10" value="{filter.Owner}"></label>""";
        return $"""
            <form class="row" action="/" role="search">
            <label>Name has <input name="search" type="search" size="16" value="{filter.Search}"></label>
            <label>State <select name="state"><option value="">any</option>{states}</select></label>
            {Html.If(admin, owner)}<button>Filter</button></form>
            """;
    }
}
