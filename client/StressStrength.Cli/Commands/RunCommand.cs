using System.CommandLine;
using StressStrength.Cli.Terminal;
using StressStrength.Client;
using StressStrength.Formats.Output;
using StressStrength.Silo;
using StressStrength.Silo.Storage;
using StressStrength.Studies;

namespace StressStrength.Cli.Commands;

/// <summary><c>run</c>: a study from start to result, on a silo inside this process or on a cluster.</summary>
internal static class RunCommand
{
    /// <summary>An embedded silo that fails for this long, as with a full disk, will not mend itself.</summary>
    private static readonly TimeSpan EmbeddedRetryTimeout = TimeSpan.FromSeconds(20);

    public static Command Create()
    {
        var command = new Command(
            "run",
            "Run a study and print its result. If it is interrupted, run it again to resume."
        )
        {
            Flags.Study,
            Flags.Json,
            Flags.Out,
            Flags.Threads,
            Flags.State,
            ClusterFlags.Server,
            ClusterFlags.Token,
        };
        Array.ForEach(ClusterFlags.Tls, command.Add);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                Study study = (await CheckCommand.Read(parsed, cancellation)).Study;
                ResultFile[] files = Flags.ResultFiles(parsed);
                StudyStatus end = await (
                    ClusterFlags.ValueOf(parsed, ClusterFlags.Server) is null
                        ? RunHere(study, parsed, files, cancellation)
                        : RunOnCluster(study, parsed, files, cancellation)
                );
                ClientCommands.RequireDone(end);
            }
        );
        return command;
    }

    private static async Task<StudyStatus> RunHere(
        Study study,
        ParseResult parsed,
        ResultFile[] files,
        CancellationToken cancellation
    )
    {
        string content = StudyJson.Fingerprint(study);
        using var state = StateFolder.Open(Path.Combine(parsed.GetRequiredValue(Flags.State), "runs", content));
        StudyStatus end;
        await using (
            var silo = await EmbeddedSilo.Start(
                state,
                compute => compute.Threads = (int)parsed.GetValue(Flags.Threads),
                Logs.OfRun,
                cancellation
            )
        )
        {
            await using var client = new StudyClient(new OrleansService(new Link(silo.Grains, EmbeddedRetryTimeout)));
            StudyStatus resumed = await client.SubmitAsync(study, content, cancellation);
            if (resumed.Done > 0)
            {
                await Console.Error.WriteLineAsync($"Resuming from {ProgressDisplay.Describe(resumed)}.");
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
        await Console.Error.WriteLineAsync(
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
        StudyStatus end = await ProgressDisplay.Follow(client.WatchAsync(id, cancellation));
        if (end.State == StudyState.Done)
        {
            Printer.Deliver(await client.GetResultAsync(id, cancellation), files, parsed.GetValue(Flags.Json));
        }

        return end;
    }
}
