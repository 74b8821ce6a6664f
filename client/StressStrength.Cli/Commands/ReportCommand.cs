using System.CommandLine;
using System.Text.Json;
using StressStrength.Cli.Terminal;
using StressStrength.Formats.Input;
using StressStrength.Studies;
using StressStrength.Studies.Json;

namespace StressStrength.Cli.Commands;

/// <summary><c>report</c>: a saved result in another format or layout, with nothing computed again.</summary>
internal static class ReportCommand
{
    private static readonly Argument<string> Result =
        new("RESULT") { Description = "A result that was saved as JSON.", Validators = { Flags.RejectFlags } };

    private static readonly Option<string> Table = new("--table")
    {
        Description = "A layout in place of the study's, such as \"{rows: [method], measures: [bias, mse]}\".",
        HelpName = "YAML",
    };

    public static Command Create()
    {
        var command = new Command("report", "Write a saved result in other formats, or with another table.")
        {
            Result,
            Table,
            Flags.Out,
            Flags.Json,
        };
        command.SetAction(
            (parsed, cancellation) => Task.Run(() => Execute(parsed), cancellation).WaitAsync(cancellation));
        return command;
    }

    private static void Execute(ParseResult parsed)
    {
        var files = Flags.ResultFiles(parsed);
        StudyResult result = Read(parsed.GetRequiredValue(Result));
        if (parsed.GetValue(Table) is { } yaml)
        {
            TableSpec table = StudyBinder.Bind<TableSpec>(YamlTree.Read(yaml, Table.Name), "table");
            result = result with { Study = result.Study with { Table = table } };
            TableCheck.Validate(result.Study);
        }

        Printer.Deliver(result, files, parsed);
    }

    private static StudyResult Read(string path)
    {
        string notOne = $"{path}: this is not a result. Save one with run STUDY --out result.json.";
        try
        {
            using FileStream file = File.OpenRead(path);
            var result = JsonSerializer.Deserialize<StudyResult>(file, StudyJson.Options);
            return result is { Scenarios: not null } or { Methods: not null } or { Reliability: not null }
                ? result
                : throw new InputException(notOne);
        }
        catch (JsonException)
        {
            throw new InputException(notOne);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"{path}: this file cannot be read. Check its name.");
        }
    }
}
