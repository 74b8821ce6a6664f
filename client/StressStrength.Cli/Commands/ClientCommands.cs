using System.CommandLine;
using StressStrength.Cli.Terminal;
using StressStrength.Client;
using StressStrength.Formats.Input;
using StressStrength.Formats.Output;
using StressStrength.Studies;

namespace StressStrength.Cli.Commands;

/// <summary>The commands that talk to a cluster, each one call of <see cref="StudyClient"/>.</summary>
internal static class ClientCommands
{
    private static readonly Argument<string> Id = new("ID") { Description = "The id that submit printed." };
    private static readonly Option<bool> Partial = new("--partial")
    {
        Description = "If the study is not done, use the work stored so far.",
    };
    private static readonly Option<long> Replications = Flags.Whole(
        "--replications",
        "The new total for each scenario.",
        1,
        Limits.Replications
    );

    private static readonly Option<StudyState?> State = new("--state") { Description = "Only those in this state." };
    private static readonly Option<string?> Owner = new("--owner")
    {
        Description = "Only this user's.",
        HelpName = "NAME",
    };
    private static readonly Option<string?> Search = new("--search")
    {
        Description = "Only those with this in their name, in any letter case.",
        HelpName = "TEXT",
    };

    private delegate Task Action(StudyClient client, ParseResult parsed, CancellationToken cancellation);

    public static IEnumerable<Command> Create() =>
        [
            Connected(new("submit", "Start a study on a cluster, and print its id.") { Flags.Study }, Submit),
            Connected(
                new("status", "Print how far a study has come.") { Id },
                async (client, parsed, cancellation) =>
                    Print(await client.GetStatusAsync(parsed.GetRequiredValue(Id), cancellation), parsed)
            ),
            Connected(new("watch", "Show a study's progress until it ends.") { Id }, Watch),
            Connected(new("result", "Print a study's result.") { Id, Flags.Out, Partial }, Result),
            Connected(
                new("cancel", "Stop a study, keeping its work.") { Id },
                async (client, parsed, cancellation) =>
                    Print(await client.CancelAsync(parsed.GetRequiredValue(Id), cancellation), parsed)
            ),
            Connected(
                new("extend", "Raise a simulation's replications, or resume a cancelled one.") { Id, Replications },
                async (client, parsed, cancellation) =>
                    Print(
                        await client.ExtendAsync(
                            parsed.GetRequiredValue(Id),
                            parsed.GetValue(Replications),
                            cancellation
                        ),
                        parsed
                    )
            ),
            Connected(new("delete", "Remove a study and its result for good.") { Id }, Delete),
            Connected(new("list", "List a cluster's studies, newest first.") { State, Owner, Search }, List),
        ];

    public static void RequireDone(StudyStatus end)
    {
        if (end.State != StudyState.Done)
        {
            throw new InvalidOperationException(
                end.Error is null ? "The study was cancelled." : $"The study failed: {end.Error}"
            );
        }
    }

    private static Command Connected(Command command, Action action)
    {
        Array.ForEach([Flags.Json, ClusterFlags.Server, ClusterFlags.Token, .. ClusterFlags.Tls], command.Add);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                await using StudyClient client = await ClusterFlags.Connect(parsed, cancellation);
                await action(client, parsed, cancellation);
            }
        );
        return command;
    }

    private static async Task Submit(StudyClient client, ParseResult parsed, CancellationToken cancellation)
    {
        var file = StudyFile.Read(parsed.GetRequiredValue(Flags.Study));
        Remarks.Write(Streams.Of(parsed).Error, file.Notes);
        StudyStatus status = await file.UseAsync(study => client.SubmitAsync(study, cancellationToken: cancellation));
        Printer.Print(status, parsed, writer => writer.WriteLine(status.Id));
    }

    private static async Task Watch(StudyClient client, ParseResult parsed, CancellationToken cancellation)
    {
        var statuses = client.WatchAsync(parsed.GetRequiredValue(Id), cancellation);
        StudyStatus end = await ProgressDisplay.Follow(statuses, Streams.Of(parsed).Error);
        Print(end, parsed);
        RequireDone(end);
    }

    private static async Task Result(StudyClient client, ParseResult parsed, CancellationToken cancellation)
    {
        ResultFile[] files = Flags.ResultFiles(parsed);
        string id = parsed.GetRequiredValue(Id);
        try
        {
            var result = await (
                parsed.GetValue(Partial)
                    ? client.GetPartialResultAsync(id, cancellation)
                    : client.GetResultAsync(id, cancellation)
            );
            Printer.Deliver(result, files, parsed);
        }
        catch (StudyNotDoneException early) when (!parsed.GetValue(Partial))
        {
            throw new InvalidOperationException($"{early.Message} Add --partial to see it.", early);
        }
    }

    private static async Task Delete(StudyClient client, ParseResult parsed, CancellationToken cancellation)
    {
        string id = parsed.GetRequiredValue(Id);
        await client.DeleteAsync(id, cancellation);
        Printer.Print(new { Deleted = id }, parsed, writer => writer.WriteLine($"Deleted {id}."));
    }

    private static async Task List(StudyClient client, ParseResult parsed, CancellationToken cancellation)
    {
        var filter = new StudyFilter
        {
            State = parsed.GetValue(State),
            Owner = parsed.GetValue(Owner),
            Search = parsed.GetValue(Search),
        };
        var studies = await client.FindAsync(filter, cancellation);
        Printer.Print(studies, parsed, writer => StatusTable.Write(writer, studies));
    }

    private static void Print(StudyStatus status, ParseResult parsed) =>
        Printer.Print(status, parsed, writer => StatusTable.Write(writer, [status]));
}
