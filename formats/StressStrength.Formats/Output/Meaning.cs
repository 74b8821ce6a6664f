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
        : "R = P(stress < strength)";

    /// <summary>As in "with 95% intervals".</summary>
    public static string Intervals(Study study)
    {
        string kind = study.Bound is null ? "intervals" : "lower bounds on R";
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
                || path is "strength" or "stress" or "strength.family" or "stress.family"
                || path is "strength.drawFrom" or "stress.drawFrom" or "strength.value" or "stress.value"
            )
        )
        {
            return "the model varies with the scenario";
        }

        string strength = FamilyOf(study, study.Strength),
            stress = FamilyOf(study, study.Stress);
        List<string> facts = [strength == stress ? strength : $"{strength} strength, {stress} stress"];
        if (study.Model?.Shared is [_, ..] shared)
        {
            facts.Add($"{Wording.List(shared, "and")} shared");
        }

        facts.AddRange(study.Model?.Known?.Select(known => $"{known.Key} known to be {known.Value}") ?? []);
        string?[] drawn = [study.Strength?.DrawFrom, study.Stress?.DrawFrom];
        facts.AddRange(
            drawn is [{ } both, var other] && both == other
                ? [$"drawn from {both}"]
                : drawn
                    .Zip(["strength", "stress"])
                    .Where(each => each.First is not null)
                    .Select(each => $"{each.Second} drawn from {each.First}")
        );
        return string.Join(", ", facts);
    }

    private static string FamilyOf(Study study, SideSpec? side) =>
        side?.Value is { } value
            ? $"fixed ({value})"
            : side?.Family ?? (study.Model?.Candidates is { } names ? Wording.List(names) : study.Model?.Family ?? "");

    private static bool Varies(Study study, Func<string, bool> path) =>
        (study.Vary ?? []).SelectMany(axis => axis.Keys).Any(path);
}
