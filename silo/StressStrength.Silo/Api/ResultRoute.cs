using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using StressStrength.Formats.Input;
using StressStrength.Formats.Output;
using StressStrength.Grains.Scheduling;
using StressStrength.Grains.Storage;
using StressStrength.Silo.Access;
using StressStrength.Studies;

namespace StressStrength.Silo.Api;

/// <summary>
/// Sends a result: JSON as it is read; a report, or anything with large data, once it has been written to a file.
/// </summary>
internal static class ResultRoute
{
    /// <summary>A report of more scenarios than this takes its turn.</summary>
    private const int ManyScenarios = 2000;

    public static async Task Send(
        HttpContext context,
        Desk desk,
        Intake intake,
        string id,
        string format = "json",
        bool partial = false
    )
    {
        StudyRecord study = await desk.Find(id);
        ResultFormat form =
            ResultFormat.Named(format)
            ?? throw new InputException($"format is {Wording.Quote(format)}, but must be {ResultFormat.Choices()}.");
        CancellationToken cancellation = context.RequestAborted;
        bool heavy = study.Megabytes >= Allowance.LargeMegabytes;
        if (form.Name == "json" && !heavy)
        {
            var reading = await desk.Read(study, partial);
            object result = study.IsSimulation
                ? new Streamed(reading.Outline, reading.Scenarios(cancellation))
                : await reading.Whole(cancellation);
            Describe(context.Response, form, id);
            await JsonSerializer.SerializeAsync(context.Response.Body, result, ResultJson.Indented, cancellation);
            await context.Response.WriteAsync("\n", cancellation);
            return;
        }

        // Reports are written synchronously, which a response's body does not allow.
        await using var report = new FileBufferingWriteStream();
        using (heavy || study.Progress.Parts > ManyScenarios ? await intake.Turn(context) : null)
        {
            StudyResult whole = await (await desk.Read(study, partial)).Whole(cancellation);
            Curves? curves = form.Name == "html" ? await desk.Curves(whole, hurried: false, cancellation) : null;
            form.Write(report, whole, _ => curves);
        }

        Describe(context.Response, form, id);
        await report.DrainBufferAsync(context.Response.Body, cancellation);
    }

    /// <summary>The file's name comes from the id, so that no user's text enters a header.</summary>
    private static void Describe(HttpResponse response, ResultFormat form, string id)
    {
        response.ContentType = $"{form.MediaType}; charset=utf-8";
        response.Headers.ContentDisposition = $"attachment; filename={id}.{form.Name}";
    }

    /// <summary>A simulation's <see cref="StudyResult"/>, with its scenarios still to come.</summary>
    private sealed class Streamed(StudyResult outline, IAsyncEnumerable<ScenarioResult> scenarios)
    {
        private readonly ScenarioWarnings found = new();

        public int FormatVersion => outline.FormatVersion;

        public Study Study => outline.Study;

        public bool? Partial => outline.Partial;

        public IAsyncEnumerable<ScenarioResult> Scenarios => scenarios.Select(found.Add);

        /// <summary>It is written after the scenarios, and so knows what they show.</summary>
        public IReadOnlyList<string> Warnings => [.. outline.Warnings, .. found.Warnings];

        public RunInfo? Run => outline.Run;
    }
}
