using System.CommandLine;
using StressStrength.Cli.Terminal;
using StressStrength.Formats;

namespace StressStrength.Cli.Commands;

/// <summary><c>schema</c>: the JSON Schema of this version's studies.</summary>
internal static class SchemaCommand
{
    public static Command Create()
    {
        var command = new Command("schema", "Print the JSON Schema with which editors complete and check studies.")
        {
            Flags.Json,
        };
        command.SetAction(parsed =>
            Streams.Of(parsed).Output.Write(Resources.Text(typeof(Resources), "study.schema.json"))
        );
        return command;
    }
}
