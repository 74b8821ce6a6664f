using System.Collections.Concurrent;
using System.Data.Common;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using StressStrength.Grains;

namespace StressStrength.Silo;

/// <summary>
/// Logs each kind of warning or error once a minute at most, and then says how many were left out. In an outage the
/// same few come many times a second, each with a long stack that tells an administrator nothing.
/// </summary>
internal sealed partial class RepeatFilter(ILoggerFactory loggers) : ILoggerFactory
{
    private const long QuietMilliseconds = 60_000;

    private readonly ConcurrentDictionary<(string Category, int Event, Type? Fault), Kind> kinds = [];

    public static void AddTo(IServiceCollection services) =>
        services
            .AddSingleton<LoggerFactory>()
            .AddSingleton<ILoggerFactory>(provider => new RepeatFilter(provider.GetRequiredService<LoggerFactory>()));

    public ILogger CreateLogger(string categoryName) =>
        new Logger(this, categoryName, loggers.CreateLogger(categoryName));

    public void AddProvider(ILoggerProvider provider) => loggers.AddProvider(provider);

    /// <summary>The container disposes of the loggers themselves.</summary>
    public void Dispose() { }

    [LoggerMessage(LogLevel.Warning, "{Count} more like the next were left out")]
    private static partial void LogLeftOut(ILogger logger, int count);

    private sealed class Kind
    {
        private long quietUntil;
        private int leftOut;

        /// <summary>Null if this one is to be left out; otherwise how many were before it.</summary>
        public int? Pass()
        {
            lock (this)
            {
                if (Environment.TickCount64 < quietUntil)
                {
                    leftOut++;
                    return null;
                }

                quietUntil = Environment.TickCount64 + QuietMilliseconds;
                return Interlocked.Exchange(ref leftOut, 0);
            }
        }
    }

    private sealed class Logger(RepeatFilter filter, string category, ILogger inner) : ILogger
    {
        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => inner.BeginScope(state);

        public bool IsEnabled(LogLevel logLevel) => inner.IsEnabled(logLevel);

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter
        )
        {
            int? leftOut =
                logLevel < LogLevel.Warning || !IsEnabled(logLevel)
                    ? 0
                    : filter.kinds.GetOrAdd((category, eventId.Id, exception?.GetType()), _ => new()).Pass();
            if (leftOut > 0)
            {
                LogLeftOut(inner, leftOut.Value);
            }

            if (leftOut is not null)
            {
                bool passing = exception is DbException || (exception is not null && Faults.IsPassing(exception));
                inner.Log(
                    logLevel,
                    eventId,
                    state,
                    passing ? new IOException(exception!.Message) : exception,
                    formatter
                );
            }
        }
    }
}
