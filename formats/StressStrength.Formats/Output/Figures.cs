using System.Globalization;
using System.Text.Json;
using StressStrength.Studies;

namespace StressStrength.Formats.Output;

/// <summary>Numbers and settings as a reader wants them.</summary>
internal static class Figures
{
    /// <summary>Four decimals, or up to ten where those would round to 0 or to 1.</summary>
    public static string Probability(double? value)
    {
        if (value is not { } p)
        {
            return "";
        }

        double distance = Math.Min(p, 1 - p);
        int decimals = distance <= 0 ? 4 : Math.Max(4, 1 - (int)Math.Floor(Math.Log10(distance)));
        return p is > 0 and < 1e-6 ? Format(p, "0.00e0") : Format(p, $"F{Math.Min(decimals, 10)}");
    }

    public static string Significant(double value, int digits = 5) => Format(value, $"G{digits}").Replace('E', 'e');

    /// <summary>A mean and its Monte Carlo error, both to the second digit of the error.</summary>
    public static string WithError(Measure? measure)
    {
        if (measure is not { Value: { } value, Mcse: > 0 and var error })
        {
            return measure?.Value is { } exact ? Significant(exact) : "";
        }

        int decimals = Math.Max(0, 1 - (int)Math.Floor(Math.Log10(error)));
        return decimals > 9 && Math.Abs(value) < 1e-4
            ? $"{Format(value, "0.000e0")} ± {Format(error, "0.0e0")}"
            : $"{Format(value, $"F{decimals}")} ± {Format(error, $"F{decimals}")}";
    }

    /// <summary>What kind of study it is, and how much work.</summary>
    public static string Size(Study study, int scenarios, double fits) =>
        study.Methods is null ? "the exact R of two distributions"
        : study.Replications is { } each
            ? $"{Wording.Count(scenarios, "scenario")} of {Wording.Count(each, "replication")}, {fits:N0} fits"
        : $"an analysis, {Wording.Count((long)fits, "fit")}";

    public static string Duration(double seconds) =>
        seconds switch
        {
            < 90 => $"{seconds:F0} s",
            < 5400 => $"{seconds / 60:F0} min",
            < 172_800 => $"{seconds / 3600:F1} h",
            _ => $"{seconds / 86_400:F1} days",
        };

    /// <summary>A scenario in one line. An axis that has labels is shown by its label alone.</summary>
    public static string Scenario(Study study, ScenarioGrid grid, int scenario) =>
        string.Join(
            ", ",
            grid.PositionsOf(scenario)
                .SelectMany(
                    (position, axis) =>
                        study.Vary![axis].TryGetValue(ScenarioGrid.Label, out var labels)
                            ? [Setting(labels[position])]
                            : study.Vary[axis].Select(entry => $"{entry.Key} {Setting(entry.Value[position])}")
                )
                .Select(Wording.Printable)
        );

    private static string Setting(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Object =>
                $"{{{string.Join(", ", value.EnumerateObject().Select(entry => $"{entry.Name}: {Setting(entry.Value)}"))}}}",
            JsonValueKind.Array => $"[{string.Join(", ", value.EnumerateArray().Select(Setting))}]",
            JsonValueKind.Null => "none",
            _ => value.ToString(),
        };

    private static string Format(double value, string format) => value.ToString(format, CultureInfo.InvariantCulture);
}
