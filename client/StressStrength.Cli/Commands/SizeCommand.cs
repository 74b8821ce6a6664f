using System.CommandLine;
using StressStrength.Cli.Sizing;
using StressStrength.Cli.Terminal;
using StressStrength.Formats.Input;
using StressStrength.Formats.Output;
using StressStrength.Statistics.Jobs;
using StressStrength.Studies;

namespace StressStrength.Cli.Commands;

/// <summary><c>size</c>: how many units a test needs, found by simulating one size after another.</summary>
internal static class SizeCommand
{
    private static readonly Option<string[]> Set = new("--set")
    {
        Description = "The paths that take the size, such as strength.plan.units stress.plan.units.",
        HelpName = "PATH",
        Required = true,
        Arity = ArgumentArity.OneOrMore,
        AllowMultipleArgumentsPerToken = true,
        Validators = { Flags.RejectFlags },
    };

    private static readonly Option<string> Until = new("--until")
    {
        Description = "What the first method must reach, such as power=0.8 or length=0.1.",
        HelpName = "MEASURE=GOAL",
        Required = true,
    };

    public static Command Create()
    {
        var command = new Command("size", "Find the least sample size at which a simulated measure reaches a goal.")
        {
            Flags.Study,
            Set,
            Until,
        };
        Array.ForEach(RunCommand.Options, command.Add);
        command.SetAction(Execute);
        return command;
    }

    private static async Task Execute(ParseResult parsed, CancellationToken cancellation)
    {
        var goal = Goal.Parse(parsed.GetRequiredValue(Until));
        string[] paths = parsed.GetRequiredValue(Set);
        var (files, study) = await CheckCommand.Read(
            parsed,
            file => (RunCommand.ResultFiles(parsed, file.DataPaths),
                file.Use(each => new SizedStudy(each, paths, goal))),
            cancellation
        );
        await using Runner runner = await Runner.Open(study.Work, parsed, cancellation);
        SortedDictionary<int, StudyResult> results = [];
        async Task<SizeTry> Simulate(int size)
        {
            results[size] = await runner.Run(study.At(size), cancellation);
            SizeTry tried = study.Read(size, results[size]);
            await Streams.Of(parsed).Error.WriteLineAsync($"Size {size:N0}: {goal.Measure} {Figure(tried)}.");
            return tried;
        }

        SizeAnswer answer;
        try
        {
            answer = await new SizeSearch(goal, study.FaultAt, Simulate).From(study.Guess);
        }
        catch (InputException)
        {
            runner.Finish();
            throw;
        }

        answer = answer with { Warnings = [.. answer.Warnings, .. results[answer.Size].Warnings] };
        StudyResult joined = study.Join(results) with { Warnings = answer.Warnings };
        Array.ForEach(files, file => file.Write(joined, FittedCurves.Of));
        Printer.Print(answer, parsed, writer => Write(writer, answer, goal, joined.Study.Methods![0].Name!));
        runner.Finish();
    }

    private static string Figure(SizeTry tried) =>
        tried.Value is null ? "unknown" : Figures.WithError(new Measure { Value = tried.Value, Mcse = tried.Mcse });

    private static void Write(TextWriter writer, SizeAnswer answer, Goal goal, string method)
    {
        var table = new TextTable(0, "size", goal.Measure);
        foreach (SizeTry tried in answer.Tried)
        {
            table.Add([$"{tried.Size}", Figure(tried)], goal.IsMetBy(tried) ? "reaches the goal" : "");
        }

        table.WriteTo(writer);
        writer.WriteLine();
        writer.WriteLine(Wording.Printable($"The least size at which {method} has {goal} is {answer.Size:N0}."));
        foreach (string warning in answer.Warnings)
        {
            writer.WriteLine(Wording.Printable($"Warning: {warning}"));
        }
    }
}
