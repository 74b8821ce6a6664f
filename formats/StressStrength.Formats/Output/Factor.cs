using System.Text.Json;
using StressStrength.Studies;

namespace StressStrength.Formats.Output;

/// <summary>An axis of <c>vary</c>, or one of its paths, as a table or a plot names it and its values.</summary>
internal sealed record Factor(int Axis, string Name, string[] Levels)
{
    /// <summary>Its levels as numbers, if they are numbers and all differ.</summary>
    public double[]? Numbers { get; private init; }

    private bool IsLabel { get; init; }

    private bool IsDistinct => Levels.Distinct().Count() == Levels.Length;

    /// <summary>An axis by its labels, or else by each of its paths.</summary>
    public static Factor[] Describing(Study study, int axis)
    {
        var paths = study.Vary![axis].Keys;
        return paths.Contains(ScenarioGrid.Label)
            ? Named(study, axis, [ScenarioGrid.Label])
            : [.. paths.GroupBy(path => string.Join('\n', LevelsOf(study, axis, path))).Select(
                alike => Of(study, axis, alike.First()) with { Name = NameOf([.. alike]) })];
    }

    /// <summary>Some paths of an axis, and as many of its others as it takes to tell its values apart.</summary>
    public static Factor[] Named(Study study, int axis, IReadOnlyList<string> paths)
    {
        List<Factor> factors = [.. paths.Select(path => Of(study, axis, path))];
        foreach (string other in study.Vary![axis].Keys.Except(paths).TakeWhile(_ => !Joined(factors).IsDistinct))
        {
            factors.Add(Of(study, axis, other));
        }

        return [.. factors];
    }

    /// <summary>Factors of one axis as one, whose levels are written like (20, 1.5).</summary>
    public static Factor Joined(IReadOnlyList<Factor> factors) =>
        factors is [var only]
            ? only
            : new Factor(
                factors[0].Axis,
                $"({string.Join(", ", factors.Select(factor => factor.Name))})",
                [.. factors[0].Levels.Select(
                    (_, i) => $"({string.Join(", ", factors.Select(each => each.Levels[i]))})")]
            );

    /// <summary>A level that stands with no heading over it. A label speaks for itself.</summary>
    public string Caption(int position) => IsLabel ? Levels[position] : $"{Name} = {Levels[position]}";

    private static Factor Of(Study study, int axis, string path)
    {
        var values = study.Vary![axis][path];
        string[] levels = LevelsOf(study, axis, path);
        if (path == ScenarioGrid.Label)
        {
            return new Factor(axis, Subject([.. study.Vary[axis].Keys.Except([path])]), levels) { IsLabel = true };
        }

        double[] numbers =
            [.. values.Where(value => value.ValueKind == JsonValueKind.Number).Select(value => value.GetDouble())];
        bool numeric = numbers.Where(double.IsFinite).Distinct().Count() == values.Count;
        return new Factor(axis, NameOf([path]), levels) { Numbers = numeric ? numbers : null };
    }

    private static string[] LevelsOf(Study study, int axis, string path) =>
        [.. study.Vary![axis][path].Select(value => Wording.Printable(Figures.Setting(value)))];

    /// <summary>Of paths that take the same values.</summary>
    private static string NameOf(string[] paths) =>
        paths.Select(Words).OrderBy(words => words[0], StringComparer.Ordinal).ToArray()
            is [["strength", .. var own], ["stress", .. var other]] && own.Length > 0 && own.SequenceEqual(other)
            ? $"{string.Join(' ', own)} of each"
            : string.Join(" and ", paths.Select(path => string.Join(' ', Words(path))));

    /// <summary>What an axis's labels are of: whatever its paths have in common.</summary>
    private static string Subject(string[] paths)
    {
        string[][] keys = [.. paths.Select(path => path.Split('.'))];
        string[] start = [.. (keys.FirstOrDefault() ?? [])
            .TakeWhile((key, i) => keys.All(other => other.ElementAtOrDefault(i) == key))];
        return start.Length > 0 ? NameOf([string.Join('.', start)])
            : keys.Select(each => each[^1]).Distinct().ToArray() is [var last] ? last
            : ScenarioGrid.Label;
    }

    /// <summary>A path without the keys that a reader does not need: <c>strength units</c>.</summary>
    private static string[] Words(string path)
    {
        string[] keys = Wording.Printable(path).Split('.');
        return [.. keys[..^1].Where(key => key is not ("plan" or "parameters" or "samples")), keys[^1]];
    }
}
