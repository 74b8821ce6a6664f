using System.CommandLine;
using System.CommandLine.Parsing;
using StressStrength.Formats.Input;
using StressStrength.Formats.Output;

namespace StressStrength.Cli.Commands;

/// <summary>The arguments and options that several commands take.</summary>
internal static class Flags
{
    private const int MostThreads = 4096;

    public static Argument<string> Study { get; } =
        new("STUDY") { Description = "The study: a YAML or JSON file.", Validators = { RejectFlags } };

    public static Option<bool> Json { get; } = new("--json") { Description = "Print JSON and nothing else." };

    public static Option<string[]> Out { get; } =
        Files($"Also write the result to these files: {ResultFormat.Choices(".")}. Put it after the study.");

    public static Option<long> Threads { get; } =
        Whole(
            "--threads",
            "Threads to compute on. Results do not depend on it.",
            1,
            MostThreads,
            Environment.ProcessorCount
        );

    public static Option<string> State { get; } =
        new("--state")
        {
            Description = "The folder for checkpoints and stored studies.",
            HelpName = "DIR",
            DefaultValueFactory = _ => Silo.Storage.StateFolder.Default,
            Validators =
            {
                result =>
                {
                    if (result.Tokens is [var folder] && (folder.Value.Length == 0 || File.Exists(folder.Value)))
                    {
                        result.AddError($"--state is '{folder.Value}', but must name a folder.");
                    }
                },
            },
        };

    /// <summary>An <c>--out</c> that takes one file or more.</summary>
    public static Option<string[]> Files(string description) =>
        new("--out")
        {
            Description = description,
            HelpName = "FILE",
            Arity = ArgumentArity.OneOrMore,
            AllowMultipleArgumentsPerToken = true,
            Validators = { RejectFlags },
        };

    public static void RequireBelow(Option option, long index, long count)
    {
        if (index >= count)
        {
            throw new InputException($"{option.Name} is {index}, but must be from 0 to {count - 1} for this study.");
        }
    }

    /// <summary>The files of <c>--out</c>, each already tried.</summary>
    public static ResultFile[] ResultFiles(ParseResult parsed) =>
        [
            .. (parsed.GetValue(Out) ?? []).Select(path =>
                parsed.GetResult(Study) is { Tokens: [var study] }
                && Path.GetFullPath(path) == Path.GetFullPath(study.Value)
                    ? throw new InputException($"{path}: this is the study itself. Write the result to another file.")
                    : new ResultFile(path)
            ),
        ];

    /// <summary>An option that takes any finite number. The parser's own would read 1,5 as 15.</summary>
    public static Option<double?> Number(string name, string description) =>
        new(name)
        {
            Description = description,
            HelpName = "NUMBER",
            CustomParser = result =>
            {
                string text = result.Tokens[0].Value;
                if (double.TryParse(text, System.Globalization.NumberStyles.Float, null, out double number)
                    && double.IsFinite(number))
                {
                    return number;
                }

                result.AddError($"{name} is '{text}', but must be a number, written like 1204.5.");
                return null;
            },
        };

    /// <summary>The parser would take a mistyped flag for a file name.</summary>
    public static void RejectFlags(SymbolResult result)
    {
        foreach (Token token in result.Tokens.Where(token => token.Value.StartsWith("--", StringComparison.Ordinal)))
        {
            result.AddError($"{token.Value} is not a flag of this command.");
        }
    }

    /// <summary>An option that takes a whole number in a range. One that has a default is never required.</summary>
    public static Option<long> Whole(
        string name,
        string description,
        long least,
        long most,
        long? byDefault = null,
        bool required = true
    ) =>
        new(name)
        {
            Description = description,
            HelpName = "N",
            Required = required && byDefault is null,
            DefaultValueFactory = byDefault is { } value ? _ => value : null,
            CustomParser = result =>
            {
                string text = result.Tokens[0].Value;
                if (
                    decimal.TryParse(text, System.Globalization.NumberStyles.Float, null, out decimal number)
                    && decimal.IsInteger(number)
                    && number >= least
                    && number <= most
                )
                {
                    return (long)number;
                }

                result.AddError($"{name} is '{text}', but must be a whole number from {least} to {most:N0}.");
                return least;
            },
        };
}
