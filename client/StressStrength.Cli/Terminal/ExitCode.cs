using System.CommandLine;
using System.CommandLine.Parsing;
using StressStrength.Formats.Input;
using StressStrength.Studies;

namespace StressStrength.Cli.Terminal;

/// <summary>Runs a command, and turns however it ends into one message and an exit code.</summary>
internal static class ExitCode
{
    private const int Failure = 1;
    private const int BadInput = 2;
    private const int Interrupted = 130;

    public static async Task<int> Of(ParseResult parsed, Streams streams, CancellationToken interrupt)
    {
        if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
        {
            string command =
                parsed.CommandResult.Parent is CommandResult ? $" {parsed.CommandResult.Command.Name}" : "";
            var problems = parsed.Errors.Select(error => Wording.Printable(error.Message));
            return Report(BadInput, $"{string.Join('\n', problems)}\nSee 'stress-strength{command} --help'.");
        }

        try
        {
            return await parsed.InvokeAsync(streams, interrupt);
        }
        catch (Exception) when (interrupt.IsCancellationRequested)
        {
            return Report(Interrupted, "Interrupted.");
        }
        catch (Exception fault)
        {
            return Report(
                fault is InputException or StudyException or StudyNotFoundException ? BadInput : Failure,
                fault.Message
            );
        }

        int Report(int code, string message)
        {
            streams.Error.WriteLine(message);
            return code;
        }
    }
}
