using System.Globalization;
using System.Text.Json.Nodes;

namespace StressStrength.Studies.Json;

/// <summary>
/// A range in <c>vary</c>, such as <c>{from: 10, to: 100, by: 10}</c>. It counts in decimal, so that its values are
/// the ones that a person would have typed.
/// </summary>
internal sealed class ValueSteps
{
    /// <summary>Within these sizes, sums and quotients fit in a decimal's 28 digits.</summary>
    private const double Smallest = 1e-13, Largest = 1e13;

    private readonly decimal from, by;
    private readonly int count;

    private ValueSteps(JsonObject node, string path)
    {
        Spelled range = StudyBinder.Bind<Spelled>(node, path);
        decimal to = Exact(range.To, $"{path}.to");
        from = Exact(range.From, $"{path}.from");
        by = Exact(range.By, $"{path}.by");
        StudyException.Require(by != 0, $"{path}.by", "is 0, but must be the step from one value to the next.");
        decimal steps = (to - from) / by;
        StudyException.Require(
            steps >= 0, path, $"goes from {from} away from {to}. Write by: {-by}, or swap the ends.");
        StudyException.Require(
            steps < Limits.Scenarios,
            path,
            $"has {decimal.Floor(steps) + 1:N0} values, but the limit is {Limits.Scenarios:N0} scenarios. Raise 'by'."
        );
        count = (int)steps + 1;
        StudyException.Require(
            this[count - 1] == to,
            path,
            $"steps from {this[count - 1]} to {this[count]}, and so misses its end, {to}. Change 'to' or 'by'."
        );
    }

    /// <summary>The value after some steps, with no trailing zeros.</summary>
    private decimal this[int step] =>
        decimal.Parse($"{from + (step * by):0.############################}", CultureInfo.InvariantCulture);

    /// <summary>A copy of the axes with each range as a list. The grid is sized before any list is made.</summary>
    public static JsonArray Expand(JsonArray axes, string path)
    {
        var copy = (JsonArray)axes.DeepClone();
        List<(JsonObject Node, ValueSteps Steps)> ranges = [];
        long scenarios = 1, values = 0;
        foreach (var (i, axis) in copy.Index())
        {
            int length = 1;
            foreach (var (key, value) in axis as JsonObject ?? [])
            {
                length = Math.Max(length, (value as JsonArray)?.Count ?? 0);
                if (value is JsonObject range)
                {
                    var steps = new ValueSteps(range, $"{path}[{i}].{key}");
                    ranges.Add((range, steps));
                    length = Math.Max(length, steps.count);
                    values += steps.count;
                }
            }

            scenarios *= length;
            ScenarioGrid.RequireWithinLimit(scenarios);
        }

        StudyException.Require(
            values <= Limits.StudyEntries, path, $"has more values than the limit of {Limits.StudyEntries:N0}.");
        foreach (var (node, steps) in ranges)
        {
            node.Parent![node.GetPropertyName()] =
                new JsonArray([.. Enumerable.Range(0, steps.count).Select(step => JsonValue.Create(steps[step]))]);
        }

        return copy;
    }

    /// <summary>The shortest digits that give a double back are those that were typed.</summary>
    private static decimal Exact(double number, string path) =>
        Math.Abs(number) is 0 or (>= Smallest and <= Largest)
            ? decimal.Parse($"{number:R}", NumberStyles.Float, CultureInfo.InvariantCulture)
            : throw StudyException.At(path, $"is {number}, but a range takes sizes from 1e-13 to 1e13. Write a list.");

    /// <summary>Stands for a list of evenly spaced values.</summary>
    internal sealed record Spelled
    {
        /// <summary>The first value.</summary>
        public required double From { get; init; }

        /// <summary>The last value.</summary>
        public required double To { get; init; }

        /// <summary>The step; 1 if left out.</summary>
        public double By { get; init; } = 1;
    }
}
