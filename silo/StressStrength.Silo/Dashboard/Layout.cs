using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.DependencyInjection;
using StressStrength.Formats.Web;
using StressStrength.Silo.Access;

namespace StressStrength.Silo.Dashboard;

/// <summary>What every page has around it.</summary>
internal static class Layout
{
    /// <summary>
    /// Nothing loads from elsewhere and nothing inline runs, so even markup that slipped through could do no harm.
    /// </summary>
    private const string Policy =
        "default-src 'self'; img-src 'self' data:; form-action 'self'; frame-ancestors 'none'; base-uri 'none'";

    public static IResult Page(HttpContext context, string title, Html content, int status = 200)
    {
        context.Response.Headers.ContentSecurityPolicy = Policy;
        context.Response.Headers.XContentTypeOptions = "nosniff";
        Html head =
            $"""<link rel="stylesheet" href="/assets/style.css"><script src="/assets/dashboard.js" defer></script>""";
        Html body =
            $"""<header><a class="brand" href="/">StressStrength</a>{Navigation(context)}</header><main>{content}</main>""";
        return Results.Content(ReportPage.Document(title, head, body), "text/html; charset=utf-8", statusCode: status);
    }

    public static IResult Refusal(HttpContext context, int status, string? detail)
    {
        string title = ReasonPhrases.GetReasonPhrase(status);
        return Page(
            context,
            title,
            $"""<h1>{title}</h1><p id="verdict">{detail}</p><p><a href="/">Back to the studies</a></p>""",
            status
        );
    }

    /// <summary>The hidden field that shows a form to have come from one of our pages.</summary>
    public static Html Guard(HttpContext context)
    {
        var tokens = context.RequestServices.GetRequiredService<IAntiforgery>().GetAndStoreTokens(context);
        return $"""<input type="hidden" name="{tokens.FormFieldName}" value="{tokens.RequestToken}">""";
    }

    /// <summary>This page's address, with some values of its query changed. Null takes one out.</summary>
    public static string With(HttpContext context, params (string Key, string? Value)[] changes) =>
        QueryHelpers.AddQueryString(
            context.Request.Path,
            context
                .Request.Query.Select(entry => KeyValuePair.Create(entry.Key, (string?)entry.Value))
                .ExceptBy(changes.Select(change => change.Key), entry => entry.Key, StringComparer.OrdinalIgnoreCase)
                .Concat(changes.Select(change => KeyValuePair.Create(change.Key, change.Value)))
        );

    /// <summary>Links to the pages before and after this one, if there are any.</summary>
    public static Html Pager(HttpContext context, string things, int from, int size, int total) =>
        Html.If(
            total > size,
            $"""
            <nav class="row" aria-label="Pages of {things}">
            {Html.If(from > 0, $"""<a href="{With(context, ("from", $"{Math.Max(from - size, 0)}"))}">Previous</a>""")}
            <span class="quiet">{Math.Min(size, total - from):N0} of {total:N0} {things}</span>
            {Html.If(from + size < total, $"""<a href="{With(context, ("from", $"{from + size}"))}">Next</a>""")}
            </nav>
            """
        );

    private static Html Navigation(HttpContext context) =>
        context.User.Identity?.Name is not { } name
            ? default
            : Html.Of(
                $"""
                <nav class="row" aria-label="Main"><a href="/">Studies</a><a href="/data">Analyse data</a><a href="/new">New study</a>
                <a href="/silos">Cluster</a><a href="/usage">Usage</a>
                {Html.If(User.Of(context.User).Admin, $"""<a href="/audit">Audit log</a><a href="/cluster/">Orleans</a>""")}</nav>
                <form class="row" method="post" action="/sign-out">{Guard(
                    context
                )}<span class="quiet">{name}</span><button>Sign out</button></form>
                """
            );
}
