using System.CommandLine;
using StressStrength.Formats.Input;

namespace StressStrength.Cli.Commands;

/// <summary>The options of <c>fit</c> that say what one side is: a fixed value, or the keys of <c>data</c>.</summary>
internal sealed class SampleFlags
{
    private static readonly (string Key, string HelpName, string Description)[] Keys =
    [
        ("sheet", "SHEET", "Its sheet, by name or number."),
        ("rows", "FIRST-LAST", "The lines that hold its data."),
        ("where", "COLUMN=CELL", "Only the rows with this cell."),
        ("column", "COLUMN", "Its values, by heading or number."),
        ("from", "COLUMN", "Its lower bounds, or none."),
        ("entry", "COLUMN", "Its ages at entry, or none."),
        ("status", "COLUMN", "Its column of status, or none."),
        ("failure", "CODE", "The status code of a failure."),
        ("survivor", "CODE", "The status code of a survivor."),
        ("count", "COLUMN", "Its column of counts, or none."),
        ("ignore", "COLUMN", "A column that has no bearing."),
        ("decimal", "point|comma", "Its decimal mark, if in doubt."),
        ("encoding", "NAME", "Its code page, such as windows-1251."),
    ];

    private readonly string side;
    private readonly Option<string?> file;
    private readonly Option<double?> value;
    private readonly Option<string?> family;
    private readonly OrderedDictionary<string, Option> details = [];

    public SampleFlags(string side)
    {
        this.side = side;
        file = new($"--{side}") { Description = $"The {side} sample, if it has a file of its own.", HelpName = "FILE" };
        value = Flags.Number($"--{side}-value", $"A fixed {side}, in place of a sample.");
        family = new($"--{side}-family") { Description = $"The {side}'s own family.", HelpName = "F" };
        foreach (var (key, helpName, description) in Keys)
        {
            string name = $"--{side}-{key}";
            details[key] = key is "where" or "failure" or "survivor" or "ignore"
                ? new Option<string[]>(name) { Description = $"{description} It may be repeated." }
                : new Option<string>(name) { Description = description };
            details[key].HelpName = helpName;
        }
    }

    public Option[] Options => [file, value, family, .. details.Values];

    /// <summary>What the flags say, given any file that serves both sides.</summary>
    public QuickSide Read(ParseResult parsed, string? both)
    {
        var settings = Settings(parsed).ToArray();
        if (parsed.GetValue(value) is { } number)
        {
            bool alone = settings is [] && parsed.GetValue(file) is null && parsed.GetValue(family) is null;
            return alone
                ? new QuickSide(null, number)
                : throw new InputException($"--{side}-value fixes the {side}, which then takes no other flag.");
        }

        if ((parsed.GetValue(file) ?? both) is not { } path)
        {
            throw new InputException($"Give one file for both sides, or else --{side} FILE or --{side}-value NUMBER.");
        }

        return new QuickSide(new DataSource { File = path }.With(settings), Family: parsed.GetValue(family));
    }

    private IEnumerable<(string Key, string Value)> Settings(ParseResult parsed) =>
        details.SelectMany(
            detail => parsed.GetResult(detail.Value)?.Tokens ?? [],
            (detail, token) => (detail.Key, token.Value));
}
