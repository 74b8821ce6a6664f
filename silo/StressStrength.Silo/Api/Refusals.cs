using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using StressStrength.Contracts;
using StressStrength.Formats.Input;
using StressStrength.Grains;
using StressStrength.Silo.Access;
using StressStrength.Silo.Dashboard;
using StressStrength.Studies;

namespace StressStrength.Silo.Api;

/// <summary>Turns every failure into RFC 9457 problem details for a program, or a page for a browser.</summary>
internal static partial class Refusals
{
    public static async Task Catch(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
        }
        catch (Exception fault) when (!context.Response.HasStarted && !context.RequestAborted.IsCancellationRequested)
        {
            var (status, detail) = Explain(fault, context);
            if (status >= StatusCodes.Status500InternalServerError)
            {
                LogFailed(
                    context.RequestServices.GetRequiredService<ILoggerFactory>().CreateLogger(typeof(Refusals)),
                    fault
                );
            }

            var cause = (fault as StudyException ?? fault.InnerException as StudyException)
                is { IsOfRequest: false } ofStudy
                ? ofStudy
                : null;
            var where = new Dictionary<string, object?>
            {
                ["line"] = (fault as InputException)?.Line,
                ["path"] = cause?.Path,
                ["cause"] = cause?.Message,
            };
            await Send(context, status, detail, where.Where(entry => entry.Value is not null).ToDictionary());
        }
    }

    public static Task Send(
        HttpContext context,
        int status,
        string? detail,
        Dictionary<string, object?>? extensions = null
    ) =>
        (
            SignIn.IsForPrograms(context.Request)
                ? Results.Problem(detail, statusCode: status, extensions: extensions)
                : Layout.Refusal(context, status, detail)
        ).ExecuteAsync(context);

    private static (int Status, string Detail) Explain(Exception fault, HttpContext context) =>
        fault switch
        {
            InputException or StudyException => (400, fault.Message),
            StudyNotFoundException => (404, fault.Message),
            StudyNotDoneException when bool.TryParse(context.Request.Query["partial"], out bool partial) && partial => (
                409,
                fault.Message
            ),
            StudyNotDoneException => (409, $"{fault.Message} Ask with partial=true to see it."),
            TooManyStudiesException => (429, fault.Message),
            _ when (fault.GetBaseException() as BadHttpRequestException)?.StatusCode == 413 => (
                413,
                $"The request is past this server's limit of {MostMegabytes(context)} MB."
            ),
            BadHttpRequestException bad => (bad.StatusCode, bad.Message),

            // The cause may name hosts or tables, so it goes to the log alone.
            _ when IsPassing(fault) || IsStopping(context) => (
                503,
                "The cluster cannot answer just now. Try again shortly."
            ),
            ServerFaultException => (500, fault.Message),
            _ => (500, ServerFaultException.Describe(fault)),
        };

    private static long? MostMegabytes(HttpContext context) =>
        context.Features.Get<IHttpMaxRequestBodySizeFeature>()?.MaxRequestBodySize >> 20;

    /// <summary>The framework wraps some faults, such as that of reading the keys for a cookie.</summary>
    private static bool IsPassing(Exception? fault) =>
        fault is not null && (Faults.IsPassing(fault) || IsPassing(fault.InnerException));

    private static bool IsStopping(HttpContext context) =>
        context
            .RequestServices.GetRequiredService<IHostApplicationLifetime>()
            .ApplicationStopping.IsCancellationRequested;

    [LoggerMessage(LogLevel.Warning, "A request failed")]
    private static partial void LogFailed(ILogger logger, Exception exception);
}
