using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using StressStrength.Contracts;
using StressStrength.Formats.Input;
using StressStrength.Formats.Output;
using StressStrength.Grains.Storage;
using StressStrength.Silo.Access;
using StressStrength.Studies;

namespace StressStrength.Silo.Api;

/// <summary>The routes under <c>/api</c>.</summary>
internal static class StudyRoutes
{
    private const double LongestWait = 10;

    public static void MapApi(this IEndpointRouteBuilder routes)
    {
        var api = routes
            .MapGroup("/api")
            .ProducesProblem(400)
            .ProducesProblem(401)
            .ProducesProblem(404)
            .ProducesProblem(429);
        api.MapPost("/studies", Submit)
            .WithSummary("Start a study, given as JSON or YAML with its data inline.")
            .Produces<StudyStatus>(201);
        api.MapGet("/studies", List).WithSummary("List your studies, newest first. `search` is a part of the name.");
        api.MapGet("/studies/{id}", Status)
            .WithSummary("A study's status, after waiting up to `wait` seconds for it to end.");
        api.MapGet("/studies/{id}/result", ResultRoute.Send)
            .WithSummary($"The result, as {ResultFormat.Choices()}.")
            .Produces<StudyResult>()
            .ProducesProblem(409);
        api.MapGet("/studies/{id}/replications", ReplicationsRoute.Send)
            .WithSummary($"Up to {ReplicationsRoute.LargestPage:N0} of a scenario's replications, computed again.")
            .Produces<string>(contentType: "text/csv")
            .ProducesProblem(409);
        api.MapPost("/studies/{id}/cancel", (Desk desk, string id) => desk.Cancel(id))
            .WithSummary("Stop a study, keeping its work.");
        api.MapPost("/studies/{id}/extend", Extend)
            .Accepts<Extension>("application/json", "*/*")
            .WithSummary("Raise each scenario's replications to a new total.");
        api.MapDelete("/studies/{id}", Delete).WithSummary("Remove a study for good.").Produces(204);
        api.MapGet("/usage", Usage).WithSummary("CPU time and submissions, from one day in UTC up to another.");
        api.MapGet("/audit", Audit)
            .WithSummary("Who did what, newest first. For admins.")
            .ProducesProblem(403)
            .RequireAuthorization(policy => policy.RequireRole(User.AdminRole));
        api.MapGet("/examples", () => Examples.Names).WithSummary("The names of the bundled studies.");
        api.MapGet(
                "/examples/{name}",
                (string name) => Examples.Study(name) is { } study ? Results.Ok(study) : Results.NotFound()
            )
            .WithSummary("A bundled study with its data inline, ready to submit.")
            .Produces<Study>();
    }

    private static Task<StudyList> List(
        Desk desk,
        string? state,
        string? owner,
        string? search,
        int offset = 0,
        int limit = Query.DefaultPage
    )
    {
        (offset, limit) = Query.Page(offset, limit);
        return desk.List(Query.Filter(state, owner, search), offset, limit);
    }

    private static async Task<UsageList> Usage(Desk desk, string? from, string? to) =>
        new(await desk.Usage(Query.Day("from", from), Query.Day("to", to)));

    private static Task<AuditPage> Audit(Database database, int offset = 0, int limit = Query.DefaultPage)
    {
        (offset, limit) = Query.Page(offset, limit);
        return database.ReadAudit(offset, limit);
    }

    private static async Task<IResult> Submit(
        HttpRequest request,
        Desk desk,
        [FromHeader(Name = "Idempotency-Key")] string? key
    )
    {
        StudyStatus status = await desk.Submit(await Read(request), key, request.HttpContext.RequestAborted);
        return Results.Created($"/api/studies/{status.Id}", status);
    }

    private static async Task<StudyFile> Read(HttpRequest request)
    {
        using var body = new MemoryStream(request.Body.CanSeek ? (int)request.Body.Length : 0);
        await request.Body.CopyToAsync(body, request.HttpContext.RequestAborted);
        string text = TextFile.Decode(body.Length == body.Capacity ? body.GetBuffer() : body.ToArray(), "study");
        return new StudyFile("study", text, _ => null, "a server never opens a path. Send the values inline.");
    }

    private static Task<StudyStatus> Status(Desk desk, string id, double wait = 0) =>
        desk.Status(id, TimeSpan.FromSeconds(wait > 0 ? Math.Min(wait, LongestWait) : 0));

    /// <summary>
    /// Reads JSON whatever the content type, since curl calls every body a form unless told otherwise.
    /// </summary>
    private static async Task<StudyStatus> Extend(HttpRequest request, Desk desk, string id)
    {
        Extension? to;
        try
        {
            to = await JsonSerializer.DeserializeAsync<Extension>(
                request.Body,
                StudyJson.Options,
                request.HttpContext.RequestAborted
            );
        }
        catch (JsonException)
        {
            to = null;
        }

        return to?.Replications is { } total
            ? await desk.Extend(id, total)
            : throw new InputException("""The body must give the new total in digits, as in {"replications": 5000}.""");
    }

    private static async Task<IResult> Delete(Desk desk, string id)
    {
        await desk.Delete(id);
        return Results.NoContent();
    }

    internal sealed record UsageList(IReadOnlyList<UserUsage> Users);

    internal sealed record Extension(long? Replications = null);
}
