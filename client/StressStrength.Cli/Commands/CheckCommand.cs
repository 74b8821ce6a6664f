using System.CommandLine;
using StressStrength.Cli.Terminal;
using StressStrength.Formats.Input;
using StressStrength.Formats.Output;
using StressStrength.Statistics.Jobs;
using StressStrength.Studies;

namespace StressStrength.Cli.Commands;

/// <summary><c>check</c>: validates a study and says how large it is.</summary>
internal static class CheckCommand
{
    public static Command Create()
    {
        var command = new Command("check", "Validate a study, and print its scenarios and the number of fits.")
        {
            Flags.Study,
            Flags.Json,
        };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                CheckedStudy valid = await Read(parsed, file => file.Use(CheckedStudy.From), cancellation);
                Print(valid, parsed);
            }
        );
        return command;
    }

    /// <summary>
    /// Reads and validates the command's study, off this thread so that an interrupt need not wait for it.
    /// </summary>
    public static Task<T> Read<T>(ParseResult parsed, Func<StudyFile, T> validate, CancellationToken cancellation) =>
        Task.Run(
                () =>
                {
                    var file = StudyFile.Read(parsed.GetRequiredValue(Flags.Study));
                    return Remarks.Around(file.Notes, parsed, () => validate(file));
                },
                cancellation
            )
            .WaitAsync(cancellation);

    private static void Print(CheckedStudy valid, ParseResult parsed)
    {
        Study study = valid.Study;
        var grid = new ScenarioGrid(study);
        var scenarios = Enumerable.Range(0, study.Replications is null ? 0 : grid.Count);
        Printer.Print(
            new
            {
                study,
                Scenarios = scenarios.Select(grid.SettingsOf),
                valid.Fits,
                valid.Warnings,
            },
            parsed,
            writer =>
            {
                writer.WriteLine(
                    $"{Wording.Printable(study.Name)} is valid: {Figures.Size(study, grid.Count, valid.Fits)}."
                );
                foreach (int scenario in scenarios.Where(_ => study.Vary is [_, ..]))
                {
                    writer.WriteLine($"{scenario,6}  {Figures.Scenario(study, grid, scenario)}");
                }

                foreach (string warning in valid.Warnings)
                {
                    writer.WriteLine($"Warning: {warning}");
                }
            }
        );
    }
}
