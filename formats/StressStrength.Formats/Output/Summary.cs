using StressStrength.Studies;

namespace StressStrength.Formats.Output;

/// <summary>A result as text for a terminal.</summary>
internal static class Summary
{
    public static void Write(TextWriter writer, StudyResult result)
    {
        writer.WriteLine($"{Wording.Printable(result.Study.Name)}: {ModelOf(result.Study)}");
        if (result.Scenarios is not null)
        {
            SimulationSummary.Write(writer, result);
        }
        else if (result.FailureProbability is { } failure)
        {
            writer.WriteLine();
            writer.WriteLine(
                $"  R = P(stress < strength)  {Figures.Significant(result.Reliability!.Value, digits: 10)}"
            );
            writer.WriteLine($"  failure probability       {Figures.Significant(failure, digits: 7)}");
        }
        else
        {
            AnalysisSummary.Write(writer, result);
        }

        foreach (string warning in result.Warnings)
        {
            writer.WriteLine();
            writer.WriteLine($"Warning: {Wording.Printable(warning)}");
        }
    }

    public static string ModelOf(Study study)
    {
        string? strength = study.Strength?.Family ?? study.Model?.Family,
            stress = study.Stress?.Family ?? study.Model?.Family;
        var varied = (study.Vary ?? []).SelectMany(axis => axis.Keys);
        if (
            varied.Any(path =>
                ScenarioGrid.Within(path, "model")
                || path is "strength" or "stress" or "strength.family" or "stress.family"
            )
        )
        {
            return "the model varies with the scenario";
        }

        List<string> facts = [strength == stress ? $"{strength}" : $"{strength} strength, {stress} stress"];
        if (study.Model?.Shared is [_, ..] shared)
        {
            facts.Add($"{Wording.List(shared, "and")} shared");
        }

        facts.AddRange(
            (study.Model?.Known ?? new Dictionary<string, double>()).Select(known =>
                $"{known.Key} known to be {known.Value}"
            )
        );
        return string.Join(", ", facts);
    }
}
