using StressStrength.Studies;

namespace StressStrength.Formats.Output;

/// <summary>A table of measures for each scenario.</summary>
internal static class SimulationSummary
{
    public static void Write(TextWriter writer, StudyResult result)
    {
        var grid = new ScenarioGrid(result.Study);
        writer.WriteLine("Each figure is a mean ± its Monte Carlo standard error.");
        foreach (var (i, scenario) in result.Scenarios!.Index())
        {
            writer.WriteLine();
            if (grid.Count > 1)
            {
                writer.WriteLine($"Scenario {i}: {Figures.Scenario(result.Study, grid, i)}");
            }

            writer.WriteLine(
                $"R = {Figures.Probability(scenario.TrueR)}, {Wording.Count(scenario.Replications, "replication")}"
            );
            var table = new TextTable(1, "method", "bias", "mse", "coverage", "length");
            foreach (var (name, method) in scenario.Methods)
            {
                Measure?[] measures = [method.Bias, method.Mse, method.Coverage, method.Length];
                table.Add(
                    [name, .. measures.Select(Figures.WithError)],
                    $"{Counts("failed", method.Failed)}{Counts("doubtful", method.Doubtful)}"
                );
            }

            table.WriteTo(writer);
        }
    }

    public static string Counts(string kind, IReadOnlyDictionary<string, long>? reasons) =>
        reasons is not { Count: > 0 }
            ? ""
            : $"({kind}: {string.Join(", ", reasons.Select(reason => $"{reason.Value:N0} {reason.Key}"))}) ";
}
