using System.CommandLine;
using StressStrength.Cli.Terminal;
using StressStrength.Formats.Input;
using StressStrength.Formats.Output;
using StressStrength.Statistics.Jobs;

namespace StressStrength.Cli.Commands;

/// <summary><c>run</c>: a study from start to result, on a silo inside this process or on a cluster.</summary>
internal static class RunCommand
{
    public static Option[] Options =>
        [
            Flags.Json,
            Flags.Out,
            Flags.Threads,
            Flags.State,
            ClusterFlags.Server,
            ClusterFlags.Token,
            .. ClusterFlags.Tls,
        ];

    public static Command Create()
    {
        var command = new Command(
            "run",
            "Run a study and print its result. If it is interrupted, run it again to resume."
        )
        {
            Flags.Study,
        };
        Array.ForEach(Options, command.Add);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var (files, valid) = await CheckCommand.Read(
                    parsed,
                    file => (ResultFiles(parsed, file.DataPaths), file.Use(CheckedStudy.From)),
                    cancellation
                );
                await Execute(valid, files, parsed, cancellation);
            }
        );
        return command;
    }

    /// <summary>The files of <c>--out</c>, none of which may replace the data.</summary>
    public static ResultFile[] ResultFiles(ParseResult parsed, IEnumerable<string> dataPaths)
    {
        var data = dataPaths.Select(Path.GetFullPath).ToHashSet();
        return
            parsed.GetValue(Flags.Out)?.FirstOrDefault(path => path.Length > 0 && data.Contains(Path.GetFullPath(path)))
                is { } clash
            ? throw new InputException($"{clash}: this file holds the data. Write the result to another file.")
            : Flags.ResultFiles(parsed);
    }

    /// <summary>Runs a valid study wherever <see cref="Options"/> say, and delivers its result.</summary>
    public static async Task Execute(
        CheckedStudy valid,
        ResultFile[] files,
        ParseResult parsed,
        CancellationToken cancellation
    )
    {
        await using Runner runner = await Runner.Open(valid.Study, parsed, cancellation);
        Printer.Deliver(await runner.Run(valid, cancellation), files, parsed);
        runner.Finish();
    }
}
