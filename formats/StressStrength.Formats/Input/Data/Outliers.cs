using StressStrength.Studies;

namespace StressStrength.Formats.Input.Data;

/// <summary>Warns of values that are more likely slips, or codes for nothing, than measurements.</summary>
internal static class Outliers
{
    /// <summary>Fewer different values than this show too little of their spread.</summary>
    private const int Fewest = 4;

    /// <summary>
    /// A slip of the decimal mark or of the unit puts a value this many times above or below its nearest neighbour.
    /// </summary>
    private const double Ratio = 5;

    /// <summary>Its distance from the others must also be this many times their range.</summary>
    private const double Distant = 2;

    /// <summary>What loggers and statistics programs write where there is no value.</summary>
    private static readonly double[] Fillers = [-9999, -999, -99, 9999, 99_999, 999_999];

    public static void Check(List<Observation> rows, Origin origin)
    {
        double[] failures = [.. rows.Where(IsExactFailure).Select(row => row.Value).Take(Limits.CheckedUnits + 1)];
        if (failures.Length is 0 or > Limits.CheckedUnits)
        {
            return;
        }

        double[] sorted = [.. failures.Distinct().Order()];
        double[] odd = [.. new[] { sorted[0], sorted[^1] }.Distinct().Where(value => IsOdd(value, sorted))];
        foreach (double value in odd)
        {
            origin.Warn($"{value} was taken as a value, though it is far from all the others.");
        }

        bool padded = failures is [> 0, .., 0] && failures.SkipWhile(value => value > 0).All(value => value == 0);
        if (padded && !odd.Contains(0))
        {
            origin.Warn("the zeros that end the column were taken as values, though they may only fill it up.");
        }
    }

    /// <summary>How many times the range of some values another lies outside them, on a log scale if it can.</summary>
    public static double Distance(double value, double[] others)
    {
        Func<double, double> scale = value > 0 && others.Min() > 0 ? Math.Log : number => number;
        double least = scale(others.Min());
        double most = scale(others.Max());
        return Math.Max(least - scale(value), scale(value) - most) / (most - least);
    }

    private static bool IsExactFailure(Observation row) => row.Failures > 0 && row.From is null;

    private static bool IsOdd(double value, double[] sorted)
    {
        double[] others = Array.FindAll(sorted, other => other != value);
        if (others.Length < 2)
        {
            return false;
        }

        double nearest = others.MinBy(other => Math.Abs(other - value));
        bool apart = value * nearest <= 0 || Math.Abs(Math.Log(value / nearest)) > Math.Log(Ratio);
        return apart && (Fillers.Contains(value) || (others.Length >= Fewest && Distance(value, others) > Distant));
    }
}
