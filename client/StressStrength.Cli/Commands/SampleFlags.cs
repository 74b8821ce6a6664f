using System.CommandLine;
using StressStrength.Formats.Input;

namespace StressStrength.Cli.Commands;

/// <summary>The options of <c>fit</c> that say where one side's sample is: the keys of a study's <c>data</c>.</summary>
internal sealed class SampleFlags(string side)
{
    private readonly Option<string> file = new($"--{side}")
    {
        Description = $"The {side} sample: a text or .xlsx file.",
        HelpName = "FILE",
        Required = true,
    };
    private readonly Option<string?> sheet = Detail(side, "sheet", "SHEET", "Its sheet, by name or number.");
    private readonly Option<string?> column = Detail(side, "column", "COLUMN", "Its values, by heading or number.");
    private readonly Option<string?> status = Detail(side, "status", "COLUMN", "Its column of status, or none.");
    private readonly Option<string?> failure = Detail(side, "failure", "CODE", "The status code of a failure.");
    private readonly Option<string?> count = Detail(side, "count", "COLUMN", "Its column of counts, or none.");
    private readonly Option<string?> mark = Detail(side, "decimal", "point|comma", "Its decimal mark, if in doubt.");

    public Option[] Options => [file, sheet, column, status, failure, count, mark];

    public string Path(ParseResult parsed) => parsed.GetRequiredValue(file);

    public DataFile Read(ParseResult parsed)
    {
        var codes = new StatusSource { Column = parsed.GetValue(status), Failure = parsed.GetValue(failure) };
        var source = new DataSource
        {
            File = Path(parsed),
            Sheet = parsed.GetValue(sheet),
            Column = parsed.GetValue(column),
            Status = codes is { Column: null, Failure: null } ? null : codes,
            Count = parsed.GetValue(count),
            Decimal = parsed.GetValue(mark),
        };
        return DataFile.Read(side, source);
    }

    private static Option<string?> Detail(string side, string key, string helpName, string description) =>
        new($"--{side}-{key}") { HelpName = helpName, Description = description };
}
