using System.Globalization;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using StressStrength.Formats;
using StressStrength.Formats.Input;
using StressStrength.Formats.Web;
using StressStrength.Grains.Storage;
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
            .MapGet(
                "/assets/dashboard.js",
                () => Results.Text(Resources.Text(typeof(Layout), "dashboard.js"), "text/javascript")
            )
            .AllowAnonymous();
        pages
            .MapGet(
                SignIn.Page,
                (HttpContext context, string? returnUrl) => SignInPage(context, returnUrl, refused: false)
            )
            .AllowAnonymous();
        pages.MapPost(SignIn.Page, Enter).AllowAnonymous();
        pages.MapPost(
            "/sign-out",
            (IFormCollection _) => Results.SignOut(new() { RedirectUri = SignIn.Page }, [SignIn.Cookie])
        );

        pages.MapGet("/", ListPage.Show);
        pages.MapGet("/data", DataPage.Show);
        pages.MapPost("/data", DataPage.Post);
        pages.MapGet("/new", NewStudyPage.Show);
        pages.MapPost("/new", NewStudyPage.Post);
        pages.MapGet("/silos", ClusterPage.Show);
        pages.MapGet("/usage", AccountPages.Usage);
        pages.MapGet("/audit", AccountPages.Audit).RequireAuthorization(policy => policy.RequireRole(User.AdminRole));
        pages.MapPost("/studies/delete", ListPage.Delete);
        pages.MapGet("/studies/{id}", StudyPage.Show);
        pages.MapGet("/studies/{id}/result", ResultRoute.Send);
        pages.MapGet("/studies/{id}/replications", ReplicationsRoute.Send);
        pages.MapGet("/studies/{id}/scenarios/{scenario}", StudyPage.Zip);
        pages.MapPost(
            "/studies/{id}/cancel",
            (Desk desk, string id, IFormCollection _) => Then(desk.Cancel(id), $"/studies/{id}")
        );
        pages.MapPost("/studies/{id}/delete", (Desk desk, string id, IFormCollection _) => Then(desk.Delete(id), "/"));
        pages.MapPost(
            "/studies/{id}/extend",
            (Desk desk, string id, IFormCollection form) =>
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

    private static async Task<IResult> Enter(
        HttpContext context,
        Database database,
        TimeProvider clock,
        IFormCollection form
    )
    {
        string? next = form["next"];
        if (await SignIn.Identify(context, Tokens.HashOf(form["token"].ToString())) is not { } user)
        {
            return SignInPage(context, next, refused: true);
        }

        // Someone must be able to sign in and see why nothing moves, even while nothing can be written.
        await database
            .Write(session => session.Audit(new(clock.Now(), user.Identity!.Name!, AuditAction.SignIn)))
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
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
}
