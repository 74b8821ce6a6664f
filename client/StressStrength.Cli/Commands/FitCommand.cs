using System.CommandLine;
using StressStrength.Formats.Input;
using StressStrength.Formats.Output;
using StressStrength.Statistics.Jobs;
using StressStrength.Statistics.Methods;
using StressStrength.Studies;

namespace StressStrength.Cli.Commands;

/// <summary><c>fit</c>: an analysis of data files, with no study to write.</summary>
internal static class FitCommand
{
    private static readonly SampleFlags Strength = new("strength");
    private static readonly SampleFlags Stress = new("stress");
    private static readonly Argument<string?> Both = new("FILE")
    {
        Description = "A text file or a workbook whose headings or sheets say which side is which.",
        Arity = ArgumentArity.ZeroOrOne,
        Validators = { Flags.RejectFlags },
    };

    private static readonly Option<string?> Family = new("--family")
    {
        HelpName = "F",
        Description =
            "Any built-in family, or several with commas to choose from by AIC. If left out, the best of "
            + $"{Wording.List(QuickStudy.Candidates, "and")}.",
    };

    private static readonly Option<double?> Level =
        Flags.Number("--level", "The level of the intervals; 0.95 if left out.");

    private static readonly Option<string?> Bound =
        new("--bound") { HelpName = "lower", Description = "Give lower bounds on R, in place of intervals." };

    private static readonly Option<string?> Unit =
        new("--unit") { HelpName = "UNIT", Description = "The unit of the values, if no heading gives it." };

    private static readonly Option<string[]> Shared =
        Several("--shared", "P", "Parameters with one value on both sides.");

    private static readonly Option<string[]> Methods = Several(
        "--method",
        "M",
        $"Any of {Wording.List(MethodCatalog.Names, "and")}. "
            + "If left out, mle and logit, and with few failures calibrated.");

    public static Command Create()
    {
        var command = new Command("fit", "Estimate R from a spreadsheet or text files, with no study file.") { Both };
        Option[] own = [Family, Level, Bound, Unit, Shared, Methods];
        Array.ForEach([.. own, .. Strength.Options, .. Stress.Options, .. RunCommand.Options], command.Add);
        command.SetAction(Fit);
        return command;
    }

    private static async Task Fit(ParseResult parsed, CancellationToken cancellation)
    {
        string? both = parsed.GetValue(Both);
        QuickSide strength = Strength.Read(parsed, both);
        QuickSide stress = Stress.Read(parsed, both);
        string[] paths = [.. new[] { strength.Source?.File, stress.Source?.File }.OfType<string>()];
        if (both is not null && !paths.Contains(both))
        {
            throw new InputException($"{both}: neither side is read from this file. Leave it out.");
        }

        ResultFile[] files = RunCommand.ResultFiles(parsed, paths);
        Task<CheckedStudy> reading = Task.Run(() => Compose(parsed, strength, stress), cancellation);
        await RunCommand.Execute(await reading.WaitAsync(cancellation), files, parsed, cancellation);
    }

    private static CheckedStudy Compose(ParseResult parsed, QuickSide strength, QuickSide stress)
    {
        string[] families = parsed.GetValue(Family)?.Split(',', StringSplitOptions.TrimEntries) ?? [];
        var given = new Study
        {
            Unit = parsed.GetValue(Unit),
            Bound = parsed.GetValue(Bound),
            Model = new ModelSpec
            {
                Family = families is [var only] ? only : null,
                Candidates = families is [_, _, ..] ? families : null,
                Shared = Words(parsed, Shared),
            },
            Methods = Words(parsed, Methods)?.Select(method => new MethodSpec { Method = method }).ToArray(),
        };
        given = given with { Level = parsed.GetValue(Level) ?? given.Level };
        var (study, notes) = QuickStudy.Compose(given, strength, stress, TextFile.ReadBytes);
        return Remarks.Around(notes, parsed, () => CheckedStudy.From(study));
    }

    /// <summary>Takes a list with spaces or with commas.</summary>
    private static string[]? Words(ParseResult parsed, Option<string[]> option) =>
        parsed.GetValue(option) is [_, ..] given
            ? [.. given.SelectMany(text => text.Split(',', StringSplitOptions.RemoveEmptyEntries))]
            : null;

    private static Option<string[]> Several(string name, string helpName, string description) =>
        new(name)
        {
            HelpName = helpName,
            Description = description,
            Arity = ArgumentArity.OneOrMore,
            AllowMultipleArgumentsPerToken = true,
        };
}
