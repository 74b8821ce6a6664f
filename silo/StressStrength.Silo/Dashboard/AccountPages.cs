using Microsoft.AspNetCore.Http;
using StressStrength.Formats.Web;
using StressStrength.Grains.Storage;
using StressStrength.Silo.Access;
using StressStrength.Silo.Api;
using static StressStrength.Silo.Dashboard.StatusView;

namespace StressStrength.Silo.Dashboard;

/// <summary>Who used the CPU, and who did what.</summary>
internal static class AccountPages
{
    private const int EventsToAPage = 100;

    public static async Task<IResult> Usage(HttpContext context, Desk desk, string? from, string? to)
    {
        List<UserUsage> users = await desk.Usage(Query.Day("from", from), Query.Day("to", to));
        double all = users.Sum(user => user.CpuSeconds);
        var rows = users.Select(user =>
            Html.Of(
                $"""
                <tr><th scope="row" class="name">{user.Name}</th><td>{Cpu(user.CpuSeconds)}</td><td>{user.Studies:N0}</td>
                {Html.If(desk.User.Admin, Share(user.CpuSeconds, all))}</tr>
                """
            )
        );
        string[] headings = ["user", "CPU time", "studies submitted", "share"];
        Html table = users is []
            ? Html.Of($"""<p class="empty">Nothing was used on these days.</p>""")
            : Tables.Of("Usage", 1, desk.User.Admin ? headings : headings[..^1], rows);
        return Layout.Page(
            context,
            "Usage",
            $"""
            <h1>Usage</h1>
            <form class="row" action="/usage"><label>From <input type="date" name="from" value="{from}"></label>
            <label>until the start of <input type="date" name="to" value="{to}"></label><button>Show</button></form>
            <p class="quiet">Days are in UTC. Studies that have since been deleted still count.</p>{table}
            """
        );
    }

    public static async Task<IResult> Audit(HttpContext context, Database database, int from = 0)
    {
        var (events, total) = await database.ReadAudit(Math.Max(from, 0), EventsToAPage);
        var rows = events.Select(happened =>
            Html.Of(
                $"""
                <tr><th scope="row">{happened.Time.UtcDateTime:yyyy-MM-dd HH:mm:ss}</th><td class="word">{happened.User}</td>
                <td class="word">{Words(happened.Action)}</td>
                <td class="word">{StudyLink(happened.Study)}</td></tr>
                """
            )
        );
        return Layout.Page(
            context,
            "Audit log",
            $"""
            <h1>Audit log</h1>{Tables.Of("Events", 4, ["time, UTC", "user", "action", "study"], rows)}
            {Layout.Pager(context, "events", Math.Clamp(from, 0, total), EventsToAPage, total)}
            """
        );
    }

    public static Html Share(double part, double whole)
    {
        double share = whole > 0 ? part / whole : 0;
        return $"<td>{100 * share:F0}% {Bar("Share", share)}</td>";
    }

    private static Html StudyLink(string? id) => Html.If(id is not null, $"""<a href="/studies/{id}">{id}</a>""");

    private static string Words(AuditAction action) =>
        action switch
        {
            AuditAction.Submit => "submitted",
            AuditAction.Cancel => "cancelled",
            AuditAction.Extend => "extended",
            AuditAction.Delete => "deleted",
            AuditAction.SignIn => "signed in",
            AuditAction.TokenCreate => "was given a token",
            _ => "had their token revoked",
        };
}
