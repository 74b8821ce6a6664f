using System.CommandLine;
using StressStrength.Formats.Input;
using StressStrength.Formats.Output;
using StressStrength.Statistics.Families;
using StressStrength.Statistics.Jobs;
using StressStrength.Statistics.Methods;
using StressStrength.Studies;

namespace StressStrength.Cli.Commands;

/// <summary><c>fit</c>: an analysis of two data files, with no study to write.</summary>
internal static class FitCommand
{
    private static readonly SampleFlags Strength = new("strength");
    private static readonly SampleFlags Stress = new("stress");
    private static readonly Option<string?> Family = new("--family")
    {
        HelpName = "F",
        Description =
            "Any built-in family, such as gamma or weibull3. If left out, the best by AIC of "
            + $"{Wording.List(FamilyCatalog.Usual.Select(family => family.Name), "and")}.",
    };
    private static readonly Option<string[]> Shared = Several(
        "--shared",
        "P",
        "Parameters with one value on both sides."
    );
    private static readonly Option<string[]> Methods = Several(
        "--method",
        "M",
        $"Any of {Wording.List(MethodCatalog.Names, "and")}. If left out, mle and logit."
    );

    public static Command Create()
    {
        var command = new Command("fit", "Estimate R from two data files, with no study file.");
        Array.ForEach(
            [.. Strength.Options, .. Stress.Options, Family, Shared, Methods, .. RunCommand.Options],
            command.Add
        );
        command.SetAction(
            async (parsed, cancellation) =>
            {
                ResultFile[] files = RunCommand.ResultFiles(parsed, [Strength.Path(parsed), Stress.Path(parsed)]);
                CheckedStudy valid = await Task.Run(() => Compose(parsed, cancellation), cancellation)
                    .WaitAsync(cancellation);
                await RunCommand.Execute(valid, files, parsed, cancellation);
            }
        );
        return command;
    }

    private static CheckedStudy Compose(ParseResult parsed, CancellationToken cancellation)
    {
        (DataFile strength, DataFile stress) = (Strength.Read(parsed), Stress.Read(parsed));
        var study = new Study
        {
            Model = new ModelSpec { Family = parsed.GetValue(Family), Shared = Words(parsed, Shared) },
            Strength = new SideSpec { Data = strength.Rows },
            Stress = new SideSpec { Data = stress.Rows },
            Methods = Words(parsed, Methods)?.Select(method => new MethodSpec { Method = method }).ToArray(),
        };
        var (valid, ranking) = Remarks.Around([strength.Note, stress.Note], parsed, () =>
        {
            FamilyRanking? ranking = study.Model.Family is null ? new FamilyRanking(study, cancellation) : null;
            return (CheckedStudy.From(ranking?.Best ?? study), ranking);
        });
        ranking?.WriteTo(Remarks.Writer(parsed));
        return valid;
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
