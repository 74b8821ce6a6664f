using System.CommandLine;
using System.Text;
using StressStrength.Cli.Commands;
using StressStrength.Cli.Terminal;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
var root = new RootCommand(
    """
    Estimates R = P(stress < strength) from censored life tests, and runs simulation studies of the methods.
    Exit codes: 0 done, 2 bad input or no estimate exists, 1 any other failure, 130 interrupted.
    """
)
{
    RunCommand.Create(),
    FitCommand.Create(),
    CheckCommand.Create(),
    ExampleCommand.Create(),
    SchemaCommand.Create(),
    ReplayCommand.Create(),
    ServeCommand.Create(),
    TokenCommand.Create(),
};
ClientCommands.Create().ToList().ForEach(root.Add);

// An argument that starts with @ is a file name like any other.
ParseResult parsed = root.Parse(
    args.Length == 0 ? ["--help"] : args,
    new ParserConfiguration { ResponseFileTokenReplacer = null }
);
return await ExitCode.Of(parsed);
