using System.CommandLine;

namespace StressStrength.Cli.Commands;

/// <summary>The arguments and options that several commands take.</summary>
internal static class Flags
{
    private const int MostThreads = 4096;

    public static Argument<string> Study { get; } = new("STUDY") { Description = "The study: a YAML or JSON file." };

    public static Option<bool> Json { get; } = new("--json") { Description = "Print JSON and nothing else." };

    public static Option<string[]> Out { get; } = new("--out")
    {
        Description = "Also write the result to these .json files.",
        HelpName = "FILE",
        Arity = ArgumentArity.OneOrMore,
        AllowMultipleArgumentsPerToken = true,
    };

    public static Option<long> Threads { get; } =
        Whole("--threads", "Threads to compute on. Results do not depend on it.", 1, MostThreads, Environment.ProcessorCount);

    public static Option<string> State { get; } = new("--state")
    {
        Description = "The folder for checkpoints.",
        HelpName = "DIR",
        DefaultValueFactory = _ => Silo.Storage.StateFolder.Default,
    };

    /// <summary>An option that takes a whole number in a range, and is required unless it has a default.</summary>
    public static Option<long> Whole(string name, string description, long least, long most, long? byDefault = null) => new(name)
    {
        Description = description,
        HelpName = "N",
        Required = byDefault is null,
        DefaultValueFactory = byDefault is { } value ? _ => value : null,
        CustomParser = result =>
        {
            string text = result.Tokens[0].Value;
            if (decimal.TryParse(text, System.Globalization.NumberStyles.Float, null, out decimal number)
                && decimal.IsInteger(number) && number >= least && number <= most)
            {
                return (long)number;
            }

            result.AddError($"{name} is '{text}', but must be a whole number from {least} to {most:N0}.");
            return least;
        },
    };
}
