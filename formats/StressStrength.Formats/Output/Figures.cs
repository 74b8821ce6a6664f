using System.Globalization;
using System.Text.Json;
using StressStrength.Studies;

namespace StressStrength.Formats.Output;

/// <summary>Numbers and settings as a reader wants them.</summary>
internal static class Figures
{
    /// <summary>Below this, a row of zeros or nines is harder to read than an exponent.</summary>
    private const double Tiny = 1e-6;

    /// <summary>Stands for a computed 0, which is more often an underflow than a certainty.</summary>
    private const string Underflow = "1e-300";

    /// <summary>Four decimals, or more where those would round to 0 or to 1. Never 0 or 1 itself.</summary>
    public static string Probability(double p, double complement) =>
        NearEdge(p, complement, "0.00e0") ?? Decimals(p, Math.Min(p, complement));

    /// <summary>A probability that has no sampling error, to seven digits of whichever end is nearer.</summary>
    public static string Exact(double p, double complement) =>
        NearEdge(p, complement, "0.000000e0")
        ?? Format(p, $"0.{new string('#', 6 - Exponent(Math.Min(p, complement)))}");

    /// <summary>"= 0.6667", or "&gt; 1 − 1e-13" for an R that has no complement to keep its digits.</summary>
    public static string TrueR(double r, double? complement = null) =>
        complement is null && 1 - r < 1e-13 ? "> 1 − 1e-13"
        : complement == 0 ? $"> 1 − {Underflow}"
        : r == 0 ? $"< {Underflow}"
        : $"= {Probability(r, complement ?? (1 - r))}";

    /// <summary>A standard error, with the decimals of a probability of its size.</summary>
    public static string Small(double? value) =>
        value switch
        {
            null => "",
            0 => "≈ 0",
            > 0 and < Tiny => Format(value.Value, "0.00e0"),
            _ => Decimals(value.Value, value.Value),
        };

    /// <summary>A row's value or bounds, and any entry.</summary>
    public static string Observed(Observation row) =>
        row.From switch
        {
            null => "",
            double.NegativeInfinity => "by ",
            _ => $"{row.From:G8} to ",
        } + $"{row.Value:G8}{(row.Entry is { } entry ? $", entered at {entry:G8}" : "")}";

    public static string Percent(double share) => $"{Significant(100 * share, digits: 10)}%";

    public static string Significant(double value, int digits = 5) =>
        Format(value, $"G{digits}").Split('E') is [var mantissa, var exponent]
            ? $"{mantissa}e{int.Parse(exponent, CultureInfo.InvariantCulture)}"
            : Format(value, $"G{digits}");

    /// <summary>A round number on an axis, with an exponent where that spares a row of zeros.</summary>
    public static string Tick(double value)
    {
        string plain = Significant(value, digits: 9);
        return plain.EndsWith("00000", StringComparison.Ordinal) ? Format(value, "0.########e0") : plain;
    }

    /// <summary>A mean and its Monte Carlo error, both to the second digit of the error.</summary>
    public static string WithError(Measure? measure)
    {
        if (measure is not { Value: { } value, Mcse: > 0 and var error })
        {
            return measure?.Value is { } exact ? Significant(exact) : "";
        }

        // An error far below the mean's last bits is the rounding of a sum, and earns no more digits.
        const int MostDecimals = 10;
        int size = Exponent(Math.Max(Math.Abs(value), error)),
            power = size is < -4 or > 6 ? size : 0;
        string format = $"F{Math.Clamp(1 + power - Exponent(error), 0, MostDecimals)}";
        double unit = Math.Pow(10, power);
        string both = $"{Format(value / unit, format)} ± {Format(error / unit, format)}";
        return power == 0 ? both : $"({both})e{power}";
    }

    /// <summary>
    /// A figure whose column shares its decimals: those that show two digits of the column's largest Monte Carlo error.
    /// One that is far smaller than the others gets as many as show the first digit of its own.
    /// </summary>
    public static string InColumn(Cell cell, double largestError)
    {
        const int MostDecimals = 7;
        if (!cell.HasValue || !(largestError > 0))
        {
            return cell.HasValue ? Significant(cell.Value, digits: 4) : "";
        }

        int decimals = Math.Max(1 - Exponent(largestError), 0);
        if (cell.Mcse > 0 && Math.Abs(cell.Value) < Math.Pow(10, 1 - decimals))
        {
            decimals = Math.Max(decimals, -Exponent(cell.Mcse));
        }

        // Adding 0 drops the sign of a figure that rounds to nothing.
        return decimals > MostDecimals || Math.Abs(cell.Value) >= 1e7
            ? Significant(cell.Value, digits: 4)
            : Format(Math.Round(cell.Value, decimals) + 0.0, $"F{decimals}");
    }

    /// <summary>
    /// A method whose differences from another are 0 where they are rounding alone, as when both give one estimate.
    /// </summary>
    public static MethodMeasures WithoutRounding(MethodMeasures method)
    {
        // As a share of the measure's own Monte Carlo error, which no difference worth a digit comes near.
        const double Negligible = 1e-9;
        bool IsRounding(KeyValuePair<string, Measure> each) =>
            Math.Abs(each.Value.Value ?? 0) + each.Value.Mcse < Negligible * MeasureNames.All[each.Key](method)?.Mcse;
        return method with
        {
            Versus = method.Versus?.ToDictionary(
                each => each.Key, each => IsRounding(each) ? new Measure { Value = 0, Mcse = 0 } : each.Value),
        };
    }

    /// <summary>A value in <c>vary</c>, as YAML would have it.</summary>
    public static string Setting(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Object => $"{{{string.Join(", ", value.EnumerateObject().Select(Entry))}}}",
            JsonValueKind.Array => $"[{string.Join(", ", value.EnumerateArray().Select(Setting))}]",
            JsonValueKind.Null => "none",
            _ => value.ToString(),
        };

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

    private static string? NearEdge(double p, double complement, string format) =>
        (p, complement) switch
        {
            (0, _) => $"< {Underflow}",
            (_, 0) => $"> 1 − {Underflow}",
            ( > 0 and < Tiny, _) => Format(p, format),
            (_, > 0 and < Tiny) => $"1 − {Format(complement, format)}",
            _ => null,
        };

    /// <summary>At least four decimals, and enough to show two digits of a distance.</summary>
    private static string Decimals(double value, double distance) =>
        Format(value, $"F{(distance > 0 ? Math.Max(4, 1 - Exponent(distance)) : 4)}");

    private static int Exponent(double value) => (int)Math.Floor(Math.Log10(value));

    private static string Entry(JsonProperty entry) => $"{entry.Name}: {Setting(entry.Value)}";

    private static string Format(double value, string format) => value.ToString(format, CultureInfo.InvariantCulture);
}
