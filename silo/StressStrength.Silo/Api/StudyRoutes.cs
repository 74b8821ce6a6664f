using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using StressStrength.Contracts;
using StressStrength.Formats.Input;
using StressStrength.Formats.Output;
using StressStrength.Silo.Access;
using StressStrength.Statistics.Jobs;
using StressStrength.Studies;

namespace StressStrength.Silo.Api;

/// <summary>The routes under <c>/api</c>.</summary>
internal static class StudyRoutes
{
    private const int DefaultPage = 100,
        LargestPage = 1000;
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
        api.MapGet("/studies", List).WithSummary("List your studies, newest first.");
        api.MapGet("/studies/{id}", Status)
            .WithSummary("A study's status, after waiting up to `wait` seconds for it to end.");
        api.MapGet("/studies/{id}/result", Result)
            .WithSummary($"The result, as {ResultFormat.Choices()}.")
            .Produces<StudyResult>()
            .ProducesProblem(409);
        api.MapPost("/studies/{id}/cancel", (Desk desk, string id) => desk.Cancel(id))
            .WithSummary("Stop a study, keeping its work.");
        api.MapPost("/studies/{id}/extend", Extend)
            .Accepts<Extension>("application/json", "*/*")
            .WithSummary("Raise each scenario's replications to a new total.");
        api.MapDelete("/studies/{id}", Delete).WithSummary("Remove a study for good.").Produces(204);
        api.MapGet("/examples", () => Examples.Names).WithSummary("The names of the bundled studies.");
        api.MapGet("/examples/{name}", (string name) =>
                Examples.Study(name) is { } study ? Results.Ok(study) : Results.NotFound()
            )
            .WithSummary("A bundled study with its data inline, ready to submit.")
            .Produces<Study>();
    }

    /// <summary>The file's name comes from the id, so that no user's text enters a header.</summary>
    public static async Task<IResult> Result(
        HttpContext context,
        Desk desk,
        string id,
        string format = "json",
        bool partial = false
    )
    {
        var (grain, _) = await desk.Find(id);
        ResultFormat form = ResultFormat.Named(format)
            ?? throw new InputException($"format is {Wording.Quote(format)}, but must be {ResultFormat.Choices()}.");
        StudyResult result = await grain.Result(partial, context.RequestAborted);

        // The formats write synchronously, which a response's body does not allow.
        var body = new MemoryStream();
        form.Write(body, result, FittedCurves.Of);
        body.Position = 0;
        return Results.File(body, $"{form.MediaType}; charset=utf-8", $"{id}.{form.Name}");
    }

    private static Task<StudyList> List(Desk desk, int offset = 0, int limit = DefaultPage) =>
        (offset, limit) switch
        {
            ( < 0, _) => throw new InputException($"offset is {offset}, but must be 0 or more."),
            (_, < 0) => throw new InputException($"limit is {limit}, but must be 0 or more."),
            _ => desk.List(offset, Math.Min(limit, LargestPage)),
        };

    private static async Task<IResult> Submit(
        HttpRequest request,
        Desk desk,
        [FromHeader(Name = "Idempotency-Key")] string? key
    )
    {
        using var body = new MemoryStream();
        await request.Body.CopyToAsync(body, request.HttpContext.RequestAborted);
        var file = new StudyFile(
            "study",
            TextFile.Decode(body.ToArray(), "study"),
            _ => null,
            "a server never opens a path. Send the values inline."
        );
        StudyStatus status = await desk.Submit(file, key);
        return Results.Created($"/api/studies/{status.Id}", status);
    }

    private static async Task<StudyStatus> Status(Desk desk, string id, double wait = 0)
    {
        var (grain, status) = await desk.Find(id);
        return wait > 0 && !status.HasEnded
            ? await grain.Status(TimeSpan.FromSeconds(Math.Min(wait, LongestWait)))
            : status;
    }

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

    internal sealed record Extension(long? Replications = null);
}
