using System.Globalization;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using StressStrength.Formats;
using StressStrength.Formats.Input;
using StressStrength.Formats.Web;
using StressStrength.Grains.Workers;
using StressStrength.Silo.Access;
using StressStrength.Silo.Api;

namespace StressStrength.Silo.Dashboard;

/// <summary>
/// The pages and their forms. Taking an <see cref="IFormCollection"/> is what makes a route check for forgery.
/// </summary>
internal static class DashboardRoutes
{
    public static void MapDashboard(this IEndpointRouteBuilder routes)
    {
        var pages = routes.MapGroup("").ExcludeFromDescription();
        pages.MapGet("/assets/style.css", () => Results.Text(ReportPage.Style, "text/css")).AllowAnonymous();
        pages
            .MapGet("/assets/dashboard.js", () =>
                Results.Text(Resources.Text(typeof(Layout), "dashboard.js"), "text/javascript")
            )
            .AllowAnonymous();
        pages
            .MapGet(SignIn.Page, (HttpContext context, string? returnUrl) =>
                SignInPage(context, returnUrl, refused: false)
            )
            .AllowAnonymous();
        pages.MapPost(SignIn.Page, Enter).AllowAnonymous();
        pages.MapPost("/sign-out", (IFormCollection _) =>
            Results.SignOut(new() { RedirectUri = SignIn.Page }, [SignIn.Cookie])
        );

        pages.MapGet("/", StudyPages.List);
        pages.MapGet("/new", NewStudyPage.Show);
        pages.MapPost("/new", NewStudyPage.Post);
        pages.MapGet("/silos", Silos);
        pages.MapGet("/studies/{id}", StudyPages.One);
        pages.MapGet("/studies/{id}/result", StudyRoutes.Result);
        pages.MapPost("/studies/{id}/cancel", (Desk desk, string id, IFormCollection _) =>
            Then(desk.Cancel(id), $"/studies/{id}")
        );
        pages.MapPost("/studies/{id}/delete", (Desk desk, string id, IFormCollection _) => Then(desk.Delete(id), "/"));
        pages.MapPost("/studies/{id}/extend", (Desk desk, string id, IFormCollection form) =>
            long.TryParse(form["replications"], NumberStyles.Float, CultureInfo.InvariantCulture, out long total)
                ? Then(desk.Extend(id, total), $"/studies/{id}")
                : throw new InputException("The replications must be a whole number.")
        );
    }

    private static async Task<IResult> Then(Task change, string page)
    {
        await change;
        return Results.LocalRedirect(page);
    }

    private static async Task<IResult> Enter(HttpContext context, IFormCollection form)
    {
        string? next = form["next"];
        if (await SignIn.Identify(context, Tokens.HashOf(form["token"].ToString())) is not { } user)
        {
            return SignInPage(context, next, refused: true);
        }

        await context.SignInAsync(SignIn.Cookie, user, new AuthenticationProperties { IsPersistent = true });
        return Results.LocalRedirect(RedirectHttpResult.IsLocalUrl(next) ? next : "/");
    }

    private static IResult SignInPage(HttpContext context, string? next, bool refused) =>
        Layout.Page(
            context,
            "Sign in",
            $"""
            <h1>Sign in</h1>
            <form class="narrow" method="post" action="{SignIn.Page}">{Layout.Guard(
                context
            )}<input type="hidden" name="next" value="{next}">
            {Html.If(refused, $"""<p class="notice bad" role="alert">That token is wrong or has been revoked.</p>""")}
            <label for="token">Your token</label>
            <input id="token" name="token" type="password" autocomplete="current-password" required autofocus>
            <button class="primary">Sign in</button>
            <p class="quiet">Whoever runs this server makes one with <code>stress-strength token create NAME</code>.</p>
            </form>
            """,
            refused ? 401 : 200
        );

    private static async Task<IResult> Silos(HttpContext context, Roster roster)
    {
        var rows = (await roster.Survey())
            .OrderBy(silo => silo.Silo)
            .Select(silo =>
                Html.Of(
                    $"""
                    <tr><th scope="row">{silo.Silo}</th><td class="word">{silo.Engine}</td>
                    <td><progress aria-label="Load" max="{Math.Max(
                        silo.Threads,
                        1
                    )}" value="{silo.Busy}"></progress></td>
                    <td>{silo.Busy} of {silo.Threads}</td><td>{silo.Waiting}</td></tr>
                    """
                )
            );
        Html table = Tables.Of("Silos", 2, ["silo", "engine", "load", "busy threads", "chunks waiting"], rows);
        return Layout.Page(context, "Silos", $"""<h1>Silos</h1><div id="silos" data-live>{table}</div>""");
    }
}
