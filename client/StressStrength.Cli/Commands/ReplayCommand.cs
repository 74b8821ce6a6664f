using System.CommandLine;
using StressStrength.Cli.Terminal;
using StressStrength.Formats.Input;
using StressStrength.Formats.Output;
using StressStrength.Statistics.Jobs;
using StressStrength.Studies;

namespace StressStrength.Cli.Commands;

/// <summary><c>replay</c>: one replication of a simulation, exactly as a run computes it.</summary>
internal static class ReplayCommand
{
    private static readonly Option<long> Scenario = Flags.Whole(
        "--scenario",
        "The scenario, counted from 0.",
        0,
        Limits.Scenarios,
        0
    );
    private static readonly Option<long> Replication = Flags.Whole(
        "--replication",
        "The replication, counted from 0.",
        0,
        Limits.Replications
    );

    public static Command Create()
    {
        var command = new Command("replay", "Print the samples and estimates of one replication of a simulation.")
        {
            Flags.Study,
            Scenario,
            Replication,
            Flags.Json,
        };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                StudyResult result = await Task.Run(() => Compute(parsed), cancellation).WaitAsync(cancellation);
                Printer.Print(result, parsed, writer =>
                {
                    Summary.WriteSamples(writer, result.Study);
                    Summary.Write(writer, result);
                });
            }
        );
        return command;
    }

    private static StudyResult Compute(ParseResult parsed) =>
        StudyFile
            .Read(parsed.GetRequiredValue(Flags.Study))
            .Use(study =>
            {
                var grid = new ScenarioGrid(study with { Table = null });
                (long scenario, long replication) = (parsed.GetValue(Scenario), parsed.GetValue(Replication));
                Flags.RequireBelow(Scenario, scenario, grid.Count);
                var job =
                    grid.Build((int)scenario, Job.For) as Scenario
                    ?? throw new StudyException(
                        "",
                        "this study is not a simulation, so it has no replications to replay. Use run."
                    );
                Flags.RequireBelow(Replication, replication, job.Items);
                return Replay.Of(job, replication);
            });
}
