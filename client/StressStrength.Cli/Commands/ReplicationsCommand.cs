using System.CommandLine;
using System.Text;
using StressStrength.Cli.Terminal;
using StressStrength.Formats.Input;
using StressStrength.Formats.Output;
using StressStrength.Formats.Web;
using StressStrength.Silo;
using StressStrength.Statistics.Jobs;
using StressStrength.Statistics.Numerics;
using StressStrength.Studies;

namespace StressStrength.Cli.Commands;

/// <summary><c>replications</c>: every single answer of a simulation, as CSV or as a zip plot.</summary>
internal static class ReplicationsCommand
{
    private static readonly Option<long> Scenario = Flags.Whole(
        "--scenario",
        "Only this scenario, counted from 0. All of them if left out.",
        0,
        Limits.Scenarios,
        required: false
    );

    private static readonly Option<string[]> Out = Flags.Files(
        "Write to these files in place of printing: .csv for the rows, .html for a zip plot of one scenario."
    );

    public static Command Create()
    {
        var command = new Command("replications", "Print each replication's estimates and intervals as CSV.")
        {
            Flags.Study,
            Scenario,
            Out,
        };
        command.SetAction((parsed, cancellation) => Task.Run(() => Export(parsed, cancellation), cancellation));
        return command;
    }

    private static void Export(ParseResult parsed, CancellationToken cancellation)
    {
        using var scope = Interruption.By(cancellation);
        var file = StudyFile.Read(parsed.GetRequiredValue(Flags.Study));
        Study study = file.Use(Simulation);
        var grid = new ScenarioGrid(study);
        int[] numbers = Chosen(parsed, grid.Count);
        var files = (parsed.GetValue(Out) ?? []).Select(path => Tried(path, numbers.Length)).ToArray();
        var scenarios = numbers.Select(number =>
            ScenarioReplications.AsRun(study, number, (Scenario)grid.Build(number, Job.For), cancellation)
        );

        void WriteRows(Stream stream)
        {
            using var csv = new ReplicationCsv(stream, grid);
            foreach (ScenarioReplications scenario in scenarios)
            {
                scenario.WriteTo(csv, 0, scenario.Count);
            }
        }

        void WritePlot(Stream stream)
        {
            ZipPlot plot = scenarios.Single().Zip();
            stream.Write(Encoding.UTF8.GetBytes(ReportPage.Around(plot.Title, plot.View())));
        }

        if (files is [])
        {
            WriteRows(Streams.Of(parsed).OutputBytes);
        }

        foreach (var (output, isPlot) in files)
        {
            output.Write(isPlot ? WritePlot : WriteRows);
        }
    }

    private static Study Simulation(Study study) =>
        CheckedStudy.From(study).Study is { Replications: not null } simulation
            ? simulation
            : throw new StudyException("", "this study is not a simulation, so it has no replications. Use run.");

    private static int[] Chosen(ParseResult parsed, int count)
    {
        if (parsed.GetResult(Scenario) is null)
        {
            return [.. Enumerable.Range(0, count)];
        }

        Flags.RequireBelow(Scenario, parsed.GetValue(Scenario), count);
        return [(int)parsed.GetValue(Scenario)];
    }

    private static (OutputFile File, bool IsPlot) Tried(string path, int scenarios) =>
        OutputFile.Ending(path) switch
        {
            "html" when scenarios > 1 => throw new InputException(
                $"{path}: a zip plot shows one scenario. Choose it with --scenario, from 0 to {scenarios - 1}."
            ),
            ("csv" or "html") and var ending => (new OutputFile(path, ReplicationCsv.Wrote), ending == "html"),
            _ => throw new InputException($"{path}: the name's ending sets the format. Use .csv or .html."),
        };
}
