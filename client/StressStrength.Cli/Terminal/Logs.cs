using Microsoft.Extensions.Logging;

namespace StressStrength.Cli.Terminal;

/// <summary>What a silo logs, on standard error.</summary>
internal static class Logs
{
    /// <summary>Only our own warnings, since the progress display is there too.</summary>
    public static void OfRun(ILoggingBuilder logging) => ToStandardError(logging, LogLevel.Warning, LogLevel.None);

    public static void OfServer(ILoggingBuilder logging) => ToStandardError(logging, LogLevel.Information, LogLevel.Warning)

        // A failure to start is reported once, as a message; and the reminder's short period is deliberate.
        .AddFilter("Microsoft.Extensions.Hosting", LogLevel.None)
        .AddFilter("Orleans.Hosting.ReminderOptionsValidator", LogLevel.Error);

    private static ILoggingBuilder ToStandardError(ILoggingBuilder logging, LogLevel ours, LogLevel others) => logging
        .SetMinimumLevel(others)
        .AddFilter(nameof(StressStrength), ours)
        .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
        .AddSimpleConsole(console => (console.SingleLine, console.TimestampFormat) = (true, "yyyy-MM-dd HH:mm:ss "));
}
