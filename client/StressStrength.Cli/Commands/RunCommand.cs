using System.CommandLine;
using System.Runtime.CompilerServices;
using Microsoft.Extensions.Logging;
using StressStrength.Cli.Terminal;
using StressStrength.Contracts;
using StressStrength.Formats.Output;
using StressStrength.Silo;
using StressStrength.Silo.Storage;
using StressStrength.Studies;

namespace StressStrength.Cli.Commands;

/// <summary><c>run</c>: a study from start to result, on a silo inside this process.</summary>
internal static class RunCommand
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(250);

    public static Command Create()
    {
        var command = new Command("run", "Run a study and print its result. If it is interrupted, run it again to resume.")
        {
            Flags.Study, Flags.Json, Flags.Out, Flags.Threads, Flags.State,
        };
        command.SetAction(Run);
        return command;
    }

    private static async Task Run(ParseResult parsed, CancellationToken cancellation)
    {
        Study study = (await CheckCommand.Read(parsed, cancellation)).Study;
        ResultFile[] files = Flags.ResultFiles(parsed);
        string id = StudyJson.Fingerprint(study);

        using var state = StateFolder.Open(Path.Combine(parsed.GetRequiredValue(Flags.State), "runs", id));
        StudyStatus end;
        await using (var silo = await EmbeddedSilo.Start(
            state, compute => compute.Threads = (int)parsed.GetValue(Flags.Threads), LogOwnWarnings, cancellation))
        {
            IStudyGrain grain = silo.Grains.Study(id);
            if (await grain.Submit(study).WaitAsync(cancellation) is { Done: > 0 } resumed)
            {
                await Console.Error.WriteLineAsync($"Resuming from {ProgressDisplay.Describe(resumed)}.");
            }

            end = await ProgressDisplay.Follow(Watch(grain, cancellation));
            if (end.State == StudyState.Done)
            {
                StudyResult result = await grain.Result(cancellation);
                Array.ForEach(files, file => file.Write(result));
                Printer.Print(result, parsed.GetValue(Flags.Json));
            }
        }

        // A failed study's checkpoint goes too, or running it again would only report the old failure.
        state.Delete();
        if (end.State != StudyState.Done)
        {
            throw new InvalidOperationException($"The study failed: {end.Error}");
        }
    }

    private static void LogOwnWarnings(ILoggingBuilder logging) => logging
        .AddFilter((category, level) => level >= LogLevel.Warning && category?.StartsWith(nameof(StressStrength), StringComparison.Ordinal) == true)
        .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
        .AddSimpleConsole(console => console.SingleLine = true);

    private static async IAsyncEnumerable<StudyStatus> Watch(IStudyGrain grain, [EnumeratorCancellation] CancellationToken cancellation)
    {
        StudyStatus status;
        do
        {
            yield return status = await grain.Status(PollInterval).WaitAsync(cancellation);
        }
        while (!status.HasEnded);
    }
}
