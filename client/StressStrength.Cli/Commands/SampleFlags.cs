using System.CommandLine;
using StressStrength.Formats.Input;

namespace StressStrength.Cli.Commands;

/// <summary>
/// The options of <c>fit</c> that say what one side is: a fixed value, or the keys of a study's <c>data</c>.
/// </summary>
internal sealed class SampleFlags
{
    private static readonly (string Key, string HelpName, string Description)[] Keys =
    [
        ("sheet", "SHEET", "Its sheet, by name or number."),
        ("rows", "FIRST-LAST", "The lines that hold its data."),
        ("where", "COLUMN=CELL", "Only the rows with this cell. It may be repeated."),
        ("column", "COLUMN", "Its values, by heading or number."),
        ("from", "COLUMN", "Its lower bounds, or none."),
        ("entry", "COLUMN", "Its ages at entry, or none."),
        ("status", "COLUMN", "Its column of status, or none."),
        ("failure", "CODE", "The status code of a failure. It may be repeated."),
        ("survivor", "CODE", "The status code of a survivor. It may be repeated."),
        ("count", "COLUMN", "Its column of counts, or none."),
        ("ignore", "COLUMN", "A column that has no bearing. It may be repeated."),
        ("decimal", "point|comma", "Its decimal mark, if in doubt."),
        ("encoding", "NAME", "Its code page, such as windows-1251."),
    ];

    private readonly string side;
    private readonly Option<string?> file, family;
    private readonly Option<double?> value;
    private readonly Option<string[]>[] details;

    public SampleFlags(string side)
    {
        this.side = side;
        file = new($"--{side}") { Description = $"The {side} sample, if it has a file of its own.", HelpName = "FILE" };
        value = Flags.Number($"--{side}-value", $"A fixed {side}, in place of a sample.");
        family = new($"--{side}-family") { Description = $"The {side}'s own family.", HelpName = "F" };
        details =
        [
            .. Keys.Select(key => new Option<string[]>($"--{side}-{key.Key}")
            {
                HelpName = key.HelpName,
                Description = key.Description,
                Arity = key.Description.EndsWith("repeated.", StringComparison.Ordinal)
                    ? ArgumentArity.OneOrMore
                    : ArgumentArity.ExactlyOne,
            }),
        ];
    }

    public Option[] Options => [file, value, family, .. details];

    /// <summary>What the flags say, given any file that serves both sides.</summary>
    public QuickSide Read(ParseResult parsed, string? both)
    {
        var settings = Keys.Zip(details)
            .SelectMany(each => parsed.GetValue(each.Second) ?? [], (each, text) => (each.First.Key, text));
        if (parsed.GetValue(value) is { } number)
        {
            return (parsed.GetValue(file) ?? parsed.GetValue(family)) is null && !settings.Any()
                ? new(null, number)
                : throw new InputException($"--{side}-value fixes the {side}, which then takes no other flag.");
        }

        string path = parsed.GetValue(file) ?? both
            ?? throw new InputException(
                $"Give one file for both sides, or else --{side} FILE or --{side}-value NUMBER.");
        return new(
            settings.Aggregate(new DataSource { File = path }, (source, each) => source.With(each.Key, each.text)),
                null, parsed.GetValue(family));
    }
}
