using System.CommandLine;

namespace StressStrength.Cli.Commands;

/// <summary>Every command, and the parsing of arguments into one of them.</summary>
internal static class CommandLine
{
    /// <summary>The parser fills in parts of the commands on first use, so callers take turns.</summary>
    private static readonly Lock Parsing = new();

    private static readonly RootCommand Root = CreateRoot();

    public static ParseResult Parse(string[] arguments)
    {
        // An argument that starts with @ is a file name like any other.
        var configuration = new ParserConfiguration { ResponseFileTokenReplacer = null };
        lock (Parsing)
        {
            return Root.Parse(arguments.Length == 0 ? ["--help"] : arguments, configuration);
        }
    }

    private static RootCommand CreateRoot()
    {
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
            ReplicationsCommand.Create(),
            SizeCommand.Create(),
            ReportCommand.Create(),
            ServeCommand.Create(),
            TokenCommand.Create(),
        };
        ClientCommands.Create().ToList().ForEach(root.Add);
        return root;
    }
}
