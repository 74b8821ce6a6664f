using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.Json.Nodes;
using StressStrength.Studies.Json;
using Axis = System.Collections.Generic.IReadOnlyDictionary<
    string,
    System.Collections.Generic.IReadOnlyList<System.Text.Json.JsonElement>
>;

namespace StressStrength.Studies;

/// <summary>The scenarios that a study's <c>vary</c> spans, each made on demand as a study of its own.</summary>
internal sealed class ScenarioGrid
{
    public const string Label = "label";

    /// <summary>How many values of each key are kept once bound.</summary>
    private const int MostKept = 256;

    private static readonly string[] Variable =
        ["strength", "stress", "samples", "pairs", "model", "level", "system", "joint", "demonstrate", Label];

    private readonly Study common;
    private readonly IReadOnlyList<Axis> axes;
    private readonly Dictionary<string, int[]> axesOf;
    private readonly ConcurrentDictionary<(string Key, int Variant), Study> variants = [];

    public ScenarioGrid(Study study)
    {
        axes = study.Vary ?? [];
        common = study with { Vary = null, Table = study.Vary is null ? study.Table : null };
        foreach (var (i, axis) in axes.Index())
        {
            long count = (long)Count * CheckedLength(axis, $"vary[{i}]");
            RequireWithinLimit(count);
            Count = (int)count;
        }

        TableCheck.Validate(study);
        axesOf = Variable.ToDictionary(
            key => key,
            key => Enumerable.Range(0, axes.Count).Where(i => axes[i].Keys.Any(path => Within(path, key))).ToArray()
        );
    }

    public int Count { get; } = 1;

    /// <summary>Each varied path, once.</summary>
    public IReadOnlyList<string> Paths => [.. axes.SelectMany(axis => axis.Keys).Distinct()];

    public static void RequireWithinLimit(long scenarios) =>
        StudyException.Require(
            scenarios <= Limits.Scenarios, "vary", $"spans more scenarios than the limit of {Limits.Scenarios:N0}.");

    /// <summary>Builds something from one scenario. A fault in it is traced to the axis value that caused it.</summary>
    public T Build<T>(int scenario, Func<Study, T> build)
    {
        try
        {
            return build(StudyOf(scenario));
        }
        catch (StudyException fault) when (axes.Count > 0)
        {
            throw new StudyException(Origin(fault.Path, scenario), $"in scenario {scenario}, {fault.Message}");
        }
    }

    /// <summary>One scenario, as a study with no <c>vary</c>.</summary>
    public Study StudyOf(int scenario) =>
        common with
        {
            Level = Varied("level", scenario).Level,
            Model = Varied("model", scenario).Model,
            System = Varied("system", scenario).System,
            Joint = Varied("joint", scenario).Joint,
            Strength = Varied("strength", scenario).Strength,
            Stress = Varied("stress", scenario).Stress,
            Samples = Varied("samples", scenario).Samples,
            Pairs = Varied("pairs", scenario).Pairs,
            Demonstrate = Varied("demonstrate", scenario).Demonstrate,
        };

    public Dictionary<string, JsonElement> SettingsOf(int scenario)
    {
        var settings = new Dictionary<string, JsonElement>();
        foreach (var choice in Choices(scenario))
        {
            settings[choice.Path] =
                choice.Path == Label && settings.TryGetValue(Label, out var earlier)
                    ? JsonSerializer.SerializeToElement($"{earlier}, {choice.Value}")
                    : choice.Value;
        }

        return settings;
    }

    /// <summary>Which value of each axis a scenario takes.</summary>
    public int[] PositionsOf(int scenario)
    {
        int[] positions = new int[axes.Count];
        for (int i = axes.Count - 1; i >= 0; i--)
        {
            (scenario, positions[i]) = Math.DivRem(scenario, axes[i].Values.First().Count);
        }

        return positions;
    }

    /// <summary>A study that has the scenario's value of one top-level key.</summary>
    private Study Varied(string key, int scenario)
    {
        if (axesOf[key].Length == 0)
        {
            return common;
        }

        // Scenarios that differ only on other axes share this value.
        int[] positions = PositionsOf(scenario);
        int variant = axesOf[key].Aggregate(0, (sum, i) => (sum * axes[i].Values.First().Count) + positions[i]);
        if (variants.TryGetValue((key, variant), out Study? known))
        {
            return known;
        }

        var property = StudyJson.Options.GetTypeInfo(typeof(Study)).Properties.First(each => each.Name == key);
        var tree = new JsonObject { [key] = JsonSerializer.SerializeToNode(property.Get!(common), StudyJson.Options) };
        foreach (var choice in Choices(scenario).Where(choice => Within(choice.Path, key)))
        {
            Assign(tree, choice.Path, JsonSerializer.SerializeToNode(choice.Value));
        }

        Study bound = StudyBinder.Bind(tree);
        return variant < MostKept ? variants[(key, variant)] = bound : bound;
    }

    private IEnumerable<Choice> Choices(int scenario) =>
        PositionsOf(scenario)
            .SelectMany(
                (position, i) =>
                    axes[i]
                        .Select(entry => new Choice(
                            entry.Key,
                            entry.Value[position],
                            $"vary[{i}].{entry.Key}[{position}]"
                        ))
            );

    private string Origin(string path, int scenario)
    {
        var cause = Choices(scenario).LastOrDefault(choice => Within(path, choice.Path) || Within(choice.Path, path));
        return cause is null ? path : cause.Origin + path[Math.Min(path.Length, cause.Path.Length)..];
    }

    /// <summary>Whether a path is the given parent, or lies under it.</summary>
    public static bool Within(string path, string parent) =>
        path.StartsWith(parent, StringComparison.Ordinal)
        && (path.Length == parent.Length || path[parent.Length] is '.' or '[');

    private static void Assign(JsonObject tree, string path, JsonNode? value)
    {
        // A key of model.known, such as strength.shape, has a dot of its own.
        string[] keys = path.Split('.', Within(path, "model.known") ? 3 : int.MaxValue);
        string Spelt(string key) =>
            tree.ContainsKey(key)
                ? key
                : tree.Select(each => each.Key)
                    .FirstOrDefault(own => own.Equals(key, StringComparison.OrdinalIgnoreCase), key);
        foreach (string key in keys[..^1])
        {
            tree =
                (tree[Spelt(key)] ??= new JsonObject()) as JsonObject
                ?? throw StudyException.At(path, $"cannot be set, because {key} is not a mapping. Vary {key} itself.");
        }

        tree[Spelt(keys[^1])] = value;
        if (value is null)
        {
            tree.Remove(Spelt(keys[^1]));
        }
    }

    private static int CheckedLength(Axis axis, string path)
    {
        int length = axis.Values.FirstOrDefault()?.Count ?? 0;
        if (length == 0)
        {
            throw StudyException.At(path, "has no values. Write an axis like {strength.plan.failures: [20, 25]}.");
        }

        foreach (var (key, values) in axis)
        {
            string[] keys = key.Split('.');
            if (!Variable.Contains(keys[0]) || keys is [Label, _, ..] || keys.Length > Limits.Nesting / 2)
            {
                throw new StudyException(
                    $"{path}.{key}",
                    $"{Wording.Quote(key)} cannot be varied. {Wording.Suggest(keys[0], Variable)}"
                );
            }

            if (values.Count != length)
            {
                throw new StudyException(
                    $"{path}.{key}",
                    $"{Wording.Quote(key)} has {Wording.Count(values.Count, "value")}, "
                        + $"but the first path of its axis has {length}. Match them, or give it an axis of its own."
                );
            }
        }

        return length;
    }

    private sealed record Choice(string Path, JsonElement Value, string Origin);
}
