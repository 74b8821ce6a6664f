using System.Diagnostics;
using Spectre.Console;
using StressStrength.Formats.Output;
using StressStrength.Studies;

namespace StressStrength.Cli.Terminal;

/// <summary>Shows a study's progress on standard error: a bar on a terminal, and plain lines anywhere else.</summary>
internal static class ProgressDisplay
{
    /// <summary>Returns the last status.</summary>
    public static Task<StudyStatus> Follow(IAsyncEnumerable<StudyStatus> statuses, TextWriter error) =>
        Console.IsErrorRedirected || Environment.GetEnvironmentVariable("TERM") == "dumb"
            ? AsLines(statuses, error)
            : AsBar(statuses, error);

    public static string Describe(StudyStatus status) =>
        $"{status.Done:N0} of {status.Total:N0}"
        + (status.SecondsLeft is { } left ? $", {Figures.Duration(Math.Max(left, 1))} left" : "")
        + (status.Stalled is { } why ? $". {Wording.Printable(why)}" : "");

    private static async Task<StudyStatus> AsLines(IAsyncEnumerable<StudyStatus> statuses, TextWriter error)
    {
        var clock = Stopwatch.StartNew();
        (double At, long Done) shown = (0, 0);
        StudyStatus? last = null;
        await foreach (StudyStatus status in statuses)
        {
            // Lines thin out as time passes, so that a week's log stays short.
            double now = clock.Elapsed.TotalSeconds;
            if (!status.HasEnded && status.Done > shown.Done && now - shown.At >= Math.Clamp(now / 10, 1, 600))
            {
                await error.WriteLineAsync($"{100 * status.Done / status.Total,3}%  {Describe(status)}");
                shown = (now, status.Done);
            }

            if (status.Stalled is not null && status.Stalled != last?.Stalled)
            {
                await error.WriteLineAsync(Describe(status));
            }

            last = status;
        }

        return last!;
    }

    private static Task<StudyStatus> AsBar(IAsyncEnumerable<StudyStatus> statuses, TextWriter error)
    {
        var settings = new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(error),
            Interactive = InteractionSupport.Yes,
        };
        return AnsiConsole
            .Create(settings)
            .Progress()
            .AutoClear(true)
            .Columns(
                new ProgressBarColumn { Width = 30 },
                new PercentageColumn(),
                new TaskDescriptionColumn { Alignment = Justify.Left }
            )
            .StartAsync(async context =>
            {
                ProgressTask bar = context.AddTask("starting", maxValue: 1);
                StudyStatus? last = null;
                await foreach (StudyStatus status in statuses)
                {
                    bar.Value = (double)status.Done / Math.Max(status.Total, 1);
                    bar.Description = status.Total == 0 ? "computing" : Markup.Escape(Describe(status));
                    last = status;
                }

                return last!;
            });
    }
}
