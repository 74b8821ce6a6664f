using StressStrength.Studies;

namespace StressStrength.Formats.Output;

/// <summary>What a study's R, intervals and model are, in the words that every report uses.</summary>
internal static class Meaning
{
    public const string Failure = "failure probability, 1 − R";

    public static string Reliability(Study study) =>
        Varies(study, path => ScenarioGrid.Within(path, "system")) ? "R = P(the system holds)"
        : study.System is { } system
            ? $"R = P(at least {system.Needed} of {system.Components} strengths exceed the stress)"
        : study.Pairs is null ? "R = P(stress < strength)"
        : "R = P(stress < strength, in the same pair)";

    /// <summary>A target with its formula, or R if none is named.</summary>
    public static string Quantity(Study study, string? target) =>
        target is null ? Reliability(study) : $"{target} = {study.Targets![target].Formula}";

    /// <summary>A heading for a measure, or for its difference from another method's.</summary>
    public static string Measure(string path) =>
        (MeasurePaths.IsDifference(path) ? "Δ " : "")
        + MeasurePaths.NameOf(path) switch
        {
            "mse" => "MSE",
            "empiricalSe" => "empirical SE",
            "modelSe" => "model SE",
            "missLow" => "misses below",
            "missHigh" => "misses above",
            var name => name,
        };

    public static string Power(Study study) =>
        "Power is the share of lower limits above "
        + (Varies(study, path => path == "demonstrate") ? "the R to be demonstrated." : $"{study.Demonstrate}.");

    /// <summary>As in "with 95% intervals".</summary>
    public static string Intervals(Study study, string? target = null)
    {
        string kind = study.Bound is null ? "intervals" : $"lower bounds on {target ?? "R"}";
        return Varies(study, path => path == "level")
            ? $"{kind} at each scenario's level"
            : $"{Figures.Percent(study.Level)} {kind}";
    }

    /// <summary>One interval, for R or for 1 − R.</summary>
    public static string Interval(Study study, string lower, string upper) =>
        $"{(study.Bound is null ? "" : "one-sided ")}{Figures.Percent(study.Level)} interval {lower} to {upper}";

    public static string Model(Study study)
    {
        if (
            Varies(study, path =>
                ScenarioGrid.Within(path, "model")
                || path is "pairs" or "pairs.copula" or "samples"
                || path.Split('.') is ["samples", _] or ["samples", _, "family" or "drawFrom" or "value"]
                || path is "strength" or "stress" or "strength.family" or "stress.family"
                || path is "strength.drawFrom" or "stress.drawFrom" or "strength.value" or "stress.value"
            )
        )
        {
            return "the model varies with the scenario";
        }

        var sides = study.Sides().Select(side => (side.Name, side.Spec, Family: FamilyOf(study, side.Spec))).ToArray();
        List<string> facts =
        [
            sides.All(side => side.Family is null || side.Spec.Value is not null) ? "no distribution is assumed"
            : sides.DistinctBy(side => side.Family).Count() == 1 ? sides[0].Family!
            : string.Join(", ", sides.Select(side => $"{side.Family ?? "unmodelled"} {side.Name}")),
        ];
        if (study.Model?.Shared is [_, ..] shared)
        {
            facts.Add($"{Wording.List(shared, "and")} shared");
        }

        facts.AddRange(study.Model?.Known?.Select(known => $"{known.Key} known to be {known.Value}") ?? []);
        facts.AddRange(
            sides.Select(side => side.Spec.DrawFrom).Distinct().ToArray() is [{ } all]
                ? [$"drawn from {all}"]
                : sides.Where(side => side.Spec.DrawFrom is not null)
                    .Select(side => $"{side.Name} drawn from {side.Spec.DrawFrom}")
        );
        if (study.Pairs is { } pairs)
        {
            bool given = pairs.Theta is not null && !Varies(study, path => path == "pairs.theta");
            facts.Add($"paired by a {pairs.Copula} copula{(given ? $" with theta {pairs.Theta}" : "")}");
        }

        return string.Join(", ", facts);
    }

    private static string? FamilyOf(Study study, SideSpec side) =>
        side.Value is { } value
            ? $"fixed ({value})"
            : side.Family ?? (study.Model?.Candidates is { } names ? Wording.List(names) : study.Model?.Family);

    private static bool Varies(Study study, Func<string, bool> path) =>
        (study.Vary ?? []).SelectMany(axis => axis.Keys).Any(path);
}
