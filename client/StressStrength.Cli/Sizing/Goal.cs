using System.Globalization;
using StressStrength.Formats.Input;
using StressStrength.Studies;

namespace StressStrength.Cli.Sizing;

/// <summary>What a measure must reach, such as <c>power=0.8</c>.</summary>
internal sealed record Goal(string Measure, double Value)
{
    /// <summary>A figure within this many Monte Carlo errors of another may lie on either side of it.</summary>
    public const double Errors = 2;

    /// <summary>The others fall toward 0 as the samples grow.</summary>
    public bool Rises => Measure is "power" or "coverage";

    public static Goal Parse(string text)
    {
        string start = $"--until is {Wording.Quote(text)}, but";
        if (text.Split('=', StringSplitOptions.TrimEntries) is not [var measure, var number]
            || !double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double value))
        {
            throw new InputException($"{start} must be a measure and its goal, written like power=0.8.");
        }

        string[] measures = [.. MeasureNames.All.Keys.Except(["mean"])];
        if (!measures.Contains(measure))
        {
            throw new InputException($"{start} must name a measure. {Wording.Suggest(measure, measures)}");
        }

        var goal = new Goal(measure, value);
        return value > 0 && value < (goal.Rises ? 1 : double.PositiveInfinity)
            ? goal
            : throw new InputException($"{start} the goal must be {(goal.Rises ? "between 0 and 1" : "above 0")}.");
    }

    /// <summary>How far a try is past the goal: negative if it falls short, and null if it has no figure.</summary>
    public double? Margin(SizeTry tried) =>
        tried.Value is not { } figure ? null
        : Rises ? figure - Value
        : Value - Math.Abs(figure);

    public bool IsMetBy(SizeTry tried) => Margin(tried) >= 0;

    public bool IsInDoubtAt(SizeTry tried) => Margin(tried) is { } margin && Math.Abs(margin) < Errors * tried.Mcse;

    public override string ToString() => $"{Measure} {Value} or {(Rises ? "more" : "less")}";
}
