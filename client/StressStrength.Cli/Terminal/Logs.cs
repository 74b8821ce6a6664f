using Microsoft.Extensions.Logging;

namespace StressStrength.Cli.Terminal;

/// <summary>What a silo logs, on standard error.</summary>
internal static class Logs
{
    /// <summary>Only our own warnings, since the progress display is there too.</summary>
    public static void OfRun(ILoggingBuilder logging) => ToStandardError(logging, LogLevel.Warning, LogLevel.None);

    public static void OfServer(ILoggingBuilder logging, bool json) =>
        ToStandardError(logging, LogLevel.Information, LogLevel.Warning)
            // A failure to start is reported once, as a message.
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.None)
            // These warn at every start: of server GC, which would take cores from computing, and of a stall that is
            // not one.
            .AddFilter("Orleans.Runtime.Silo", LogLevel.Error)
            .AddFilter("Orleans.Runtime.Watchdog", LogLevel.Error)
            // This warns that the cookie keys are not encrypted. They are as safe as the studies beside them.
            .AddFilter("Microsoft.AspNetCore.DataProtection", LogLevel.Error)
            .AddJsonConsole(console => (console.TimestampFormat, console.UseUtcTimestamp) = ("O", true))
            .AddConsole(console => console.FormatterName = json ? "json" : "simple");

    private static ILoggingBuilder ToStandardError(ILoggingBuilder logging, LogLevel ours, LogLevel others) =>
        logging
            .SetMinimumLevel(others)
            .AddFilter(nameof(StressStrength), ours)
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
            .AddSimpleConsole(console =>
                (console.SingleLine, console.TimestampFormat) = (true, "yyyy-MM-dd HH:mm:ss ")
            );
}
