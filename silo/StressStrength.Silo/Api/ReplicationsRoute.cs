using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using StressStrength.Formats.Input;
using StressStrength.Formats.Output;
using StressStrength.Grains.Storage;
using StressStrength.Silo.Access;
using StressStrength.Studies;

namespace StressStrength.Silo.Api;

/// <summary>Sends a page of a scenario's single replications as CSV.</summary>
internal static class ReplicationsRoute
{
    /// <summary>In replications, each of which has a row for every method.</summary>
    public const int LargestPage = 10_000;

    public static async Task Send(
        HttpContext context,
        Desk desk,
        string id,
        int scenario = 0,
        long offset = 0,
        long limit = LargestPage,
        bool partial = false
    )
    {
        StudyRecord study = await desk.Find(id);
        if (offset < 0)
        {
            throw new InputException($"offset is {offset}, but must be 0 or more.");
        }

        if (limit is < 0 or > LargestPage)
        {
            throw new InputException(
                $"limit is {limit}, but must be from 0 to {LargestPage:N0}. Ask for the rest with offset."
            );
        }

        // The page waits in a file, so that a slow reader holds no core.
        await using var page = new FileBufferingWriteStream();
        long Write(ScenarioReplications replications)
        {
            using var csv = new ReplicationCsv(page, new ScenarioGrid(replications.Study));
            replications.WriteTo(csv, offset, limit);
            return replications.Count;
        }

        long total = await desk.Recompute(study, scenario, partial, Write, context.RequestAborted);
        context.Response.ContentType = "text/csv; charset=utf-8";
        context.Response.Headers.ContentDisposition = $"attachment; filename={study.Id}-{scenario}.csv";
        context.Response.Headers["X-Total-Count"] = $"{total}";
        await page.DrainBufferAsync(context.Response.Body, context.RequestAborted);
    }
}
