using System.CommandLine;
using StressStrength.Cli.Terminal;
using StressStrength.Client;
using StressStrength.Formats.Input;
using StressStrength.Formats.Output;
using StressStrength.Silo;
using StressStrength.Silo.Storage;
using StressStrength.Statistics.Jobs;
using StressStrength.Studies;

namespace StressStrength.Cli.Commands;

/// <summary><c>run</c>: a study from start to result, on a silo inside this process or on a cluster.</summary>
internal static class RunCommand
{
    /// <summary>An embedded silo that fails for this long, as with a full disk, will not mend itself.</summary>
    private static readonly TimeSpan EmbeddedRetryTimeout = TimeSpan.FromSeconds(20);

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
    ) =>
        ClientCommands.RequireDone(
            await (
                ClusterFlags.ValueOf(parsed, ClusterFlags.Server) is null
                    ? RunHere(valid, parsed, files, cancellation)
                    : RunOnCluster(valid.Study, parsed, files, cancellation)
            )
        );

    private static async Task<StudyStatus> RunHere(
        CheckedStudy valid,
        ParseResult parsed,
        ResultFile[] files,
        CancellationToken cancellation
    )
    {
        string content = StudyJson.Fingerprint(valid.Study);
        using var state = StateFolder.Open(Path.Combine(parsed.GetRequiredValue(Flags.State), "runs", content));
        StudyStatus end;
        await using (
            var silo = await EmbeddedSilo.Start(
                state,
                compute => (compute.Threads, compute.Check) = ((int)parsed.GetValue(Flags.Threads), _ => valid),
                Logs.OfRun,
                cancellation
            )
        )
        {
            await using var client = new StudyClient(new OrleansService(new Link(silo.Grains, EmbeddedRetryTimeout)));
            StudyStatus resumed = await client.SubmitAsync(valid.Study, content, cancellation);
            if (resumed.Done > 0)
            {
                await Streams.Of(parsed).Error.WriteLineAsync($"Resuming from {ProgressDisplay.Describe(resumed)}.");
            }

            end = await Finish(client, resumed.Id, parsed, files, cancellation);
        }

        // A failed study's checkpoint goes too, or running it again would only report the old failure.
        state.Delete();
        return end;
    }

    private static async Task<StudyStatus> RunOnCluster(
        Study study,
        ParseResult parsed,
        ResultFile[] files,
        CancellationToken cancellation
    )
    {
        await using StudyClient client = await ClusterFlags.Connect(parsed, cancellation);
        string id = (await client.SubmitAsync(study, cancellationToken: cancellation)).Id;
        TextWriter error = Streams.Of(parsed).Error;
        await error.WriteLineAsync(
            $"Submitted as {id}. It goes on if this command is interrupted: use watch, result or cancel."
        );
        return await Finish(client, id, parsed, files, cancellation);
    }

    private static async Task<StudyStatus> Finish(
        StudyClient client,
        string id,
        ParseResult parsed,
        ResultFile[] files,
        CancellationToken cancellation
    )
    {
        StudyStatus end = await ProgressDisplay.Follow(client.WatchAsync(id, cancellation), Streams.Of(parsed).Error);
        if (end.State == StudyState.Done)
        {
            Printer.Deliver(await client.GetResultAsync(id, cancellation), files, parsed);
        }

        return end;
    }
}
