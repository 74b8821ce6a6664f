using System.CommandLine;
using StressStrength.Cli.Terminal;
using StressStrength.Formats.Input;
using StressStrength.Formats.Output;
using StressStrength.Studies;

namespace StressStrength.Cli.Commands;

/// <summary><c>example</c>: the bundled studies, as a place to start from.</summary>
internal static class ExampleCommand
{
    private static readonly Argument<string?> Name = new("NAME")
    {
        Description = "The study to write. If left out, they are listed.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public static Command Create()
    {
        var command = new Command("example", "List the bundled studies, or write one and its data to this folder.")
        {
            Name,
            Flags.Json,
        };
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(Name) is { } name)
            {
                Write(name, parsed);
            }
            else
            {
                List(parsed);
            }
        });
        return command;
    }

    private static void List(ParseResult parsed)
    {
        var examples = Examples.Names.Select(name => new { Name = name, Title = Examples.Title(name) }).ToList();
        var table = new TextTable(1, "example");
        examples.ForEach(example => table.Add([example.Name], FirstSentence(example.Title)));
        Printer.Print(examples, parsed, table.WriteTo);
    }

    private static string FirstSentence(string text) => text.Split(". ")[0].TrimEnd('.') + ".";

    private static void Write(string name, ParseResult parsed)
    {
        var files = Examples.Files(name);
        foreach (var (path, content) in files.Where(file => Path.Exists(file.Key)))
        {
            if (!TextFile.ReadBytes(path).SequenceEqual(content))
            {
                throw new InputException(
                    $"{path} is here already, and differs from the example's. "
                        + "Nothing was written: move it, or use another folder."
                );
            }
        }

        foreach (var (path, content) in files.Where(file => !Path.Exists(file.Key)))
        {
            using var file = new FileStream(path, FileMode.CreateNew);
            file.Write(content);
        }

        Printer.Print(new { Files = files.Keys }, parsed, writer =>
            writer.WriteLine($"Wrote {Wording.List(files.Keys, "and")}. Next: stress-strength run {name}.yaml")
        );
    }
}
