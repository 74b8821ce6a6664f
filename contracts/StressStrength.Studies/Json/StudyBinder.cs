using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;

namespace StressStrength.Studies.Json;

/// <summary>
/// Turns a tree as a person wrote it into a <see cref="Study"/>. The records say which keys and types are valid;
/// this walk expands the shorthands and explains each mismatch, which the serializer would not.
/// </summary>
internal static class StudyBinder
{
    public static Study Bind(JsonNode? tree) => Bind<Study>(tree, "");

    /// <summary>Binds the part of a study that is at a path.</summary>
    public static T Bind<T>(JsonNode? node, string path) =>
        Conform(node, typeof(T), path).Deserialize<T>(StudyJson.Options)!;

    /// <summary>
    /// Binds a sample's rows, and lets go of each node once it is read: a million of them fill a gigabyte.
    /// </summary>
    public static Observation[] TakeRows(JsonArray items, string path)
    {
        if (items is [JsonArray, ..])
        {
            return [.. items.SelectMany((block, i) => TakeBlock(block, i + 1, $"{path}[{i}]"))];
        }

        var rows = new Observation[items.Count];
        for (int i = 0; i < rows.Length; i++)
        {
            rows[i] =
                items[i] is JsonValue value && value.TryGetValue(out double number) && double.IsFinite(number)
                    ? new Observation(number)
                    : Bind<Observation>(items[i], $"{path}[{i}]");
            items[i] = null;
        }

        return rows;
    }

    /// <summary>A copy in which nothing failed still has a row, to show that it was not forgotten.</summary>
    private static IEnumerable<Observation> TakeBlock(JsonNode? node, int number, string path) =>
        node is JsonArray rows and not [JsonArray, ..]
            ? TakeRows(rows, path).DefaultIfEmpty(new(0, Failures: 0)).Select(row => row with { Block = number })
            : throw Mismatch(node, path, "a list of one copy's failures, like those before it");

    private static JsonNode? Row(JsonObject row, string path)
    {
        JsonNode? conformed = Conform(row, typeof(ObservationConverter.Spelled), path);
        StudyException.Require(
            row["value"] is null != (row["from"] ?? row["to"]) is null,
            path,
            "needs either the key 'value', or the bounds 'from' and 'to'."
        );
        return conformed;
    }

    /// <summary>A copy of the node in the exact JSON form of the type.</summary>
    private static JsonNode? Conform(JsonNode? node, Type type, string path)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        return node switch
        {
            _ when type == typeof(JsonElement) => node?.DeepClone(),
            _ when type == typeof(string) => Text(node, path),
            _ when type == typeof(double) => Number(node, path),
            _ when type == typeof(int) => Integer(node, path, int.MaxValue),
            _ when type == typeof(long) => Integer(node, path, long.MaxValue),
            JsonArray counts when type == typeof(Removals) => RemovalCounts(counts, path),
            JsonValue when type == typeof(Removals) => Text(node, path),
            _ when type == typeof(Removals) => throw Mismatch(node, path, "a list of counts, or a word such as even"),
            JsonArray rows when type == typeof(IReadOnlyList<Observation>) && rows is [JsonArray, ..] =>
                JsonSerializer.SerializeToNode(TakeRows((JsonArray)rows.DeepClone(), path), StudyJson.Options),
            JsonObject row when type == typeof(Observation) => Row(row, path),
            JsonValue when type == typeof(Observation) && node.ToString() is [_, .., '+'] marked => new JsonObject
            {
                ["value"] = Number(marked[..^1], path),
                ["survivors"] = 1,
            },
            _ when type == typeof(Observation) => Number(node, path),
            JsonValue when type == typeof(IReadOnlyList<string>) => new JsonArray(Text(node, path)),
            JsonArray axes when path.Equals("vary", StringComparison.OrdinalIgnoreCase) =>
                Container(ValueSteps.Expand(axes, path), StudyJson.Options.GetTypeInfo(type), path),
            _ when type == typeof(ValueRange) => Range(node, path),
            JsonValue when type == typeof(MethodSpec) => new JsonObject { ["method"] = Text(node, path) },
            JsonValue when type == typeof(TargetSpec) => new JsonObject { ["formula"] = Text(node, path) },
            _ => Container(node, StudyJson.Options.GetTypeInfo(type), path),
        };
    }

    private static JsonNode Container(JsonNode? node, JsonTypeInfo type, string path) =>
        (type.Kind, node) switch
        {
            (JsonTypeInfoKind.Enumerable, JsonArray items) => new JsonArray([
                .. items.Select((item, i) => Conform(item, type.ElementType!, $"{path}[{i}]")),
            ]),
            (JsonTypeInfoKind.Enumerable, _) => throw Mismatch(node, path, "a list, written [first, second]"),
            (JsonTypeInfoKind.Dictionary, JsonObject entries) => new JsonObject(
                entries.Select(entry =>
                    KeyValuePair.Create(entry.Key, Conform(entry.Value, type.ElementType!, $"{path}.{entry.Key}"))
                )
            ),
            (JsonTypeInfoKind.Object, JsonObject members) => Record(members, type, path),
            _ => throw Mismatch(node, path, "a mapping, written {key: value}"),
        };

    private static JsonObject Record(JsonObject members, JsonTypeInfo type, string path)
    {
        var record = new JsonObject();
        foreach (var (key, value) in members)
        {
            string keyPath = path.Length == 0 ? key : $"{path}.{key}";
            bool isChoice = type.Type == typeof(ModelSpec) && value is JsonArray
                && key.Equals("family", StringComparison.OrdinalIgnoreCase);
            string name = isChoice ? "candidates" : key;
            var property =
                type.Properties.FirstOrDefault(
                    candidate => candidate.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                ?? throw new StudyException(
                    keyPath,
                    $"{Wording.Quote(key)} is not a key of {Subject(path)}. "
                        + Wording.Suggest(key, type.Properties.Select(valid => valid.Name))
                );
            if (value is not null)
            {
                StudyException.Require(
                    record.TryAdd(property.Name, Conform(value, property.PropertyType, keyPath)),
                    keyPath,
                    "is given twice. Keep one."
                );
            }
        }

        var missing = type.Properties.FirstOrDefault(key => key.IsRequired && !record.ContainsKey(key.Name));
        return missing is null ? record : throw StudyException.At(path, $"needs the key '{missing.Name}'.");
    }

    /// <summary>Expands each entry such as <c>0*9</c>, which stands for nine zeros.</summary>
    private static JsonArray RemovalCounts(JsonArray entries, string path)
    {
        var counts = new JsonArray();
        foreach (var (i, entry) in entries.Index())
        {
            if (entry?.GetValueKind() != JsonValueKind.String)
            {
                counts.Add(Integer(entry, $"{path}[{i}]", int.MaxValue));
                continue;
            }

            if (
                entry.ToString().Split('*') is not [var left, var right]
                || !int.TryParse(left, CultureInfo.InvariantCulture, out int count)
                || !int.TryParse(right, CultureInfo.InvariantCulture, out int times)
                || times < 0
            )
            {
                throw Mismatch(entry, $"{path}[{i}]", "a count, or a repeat such as 0*9 for nine zeros");
            }

            if (times > Limits.DataRows - counts.Count)
            {
                throw StudyException.At(path, $"has more entries than the limit of {Limits.DataRows:N0}.");
            }

            for (int copy = 0; copy < times; copy++)
            {
                counts.Add(count);
            }
        }

        return counts;
    }

    /// <summary>An infinite end, however it is spelled, becomes null. Any other word names a parameter.</summary>
    private static JsonNode Range(JsonNode? node, string path)
    {
        JsonValue? End(JsonArray ends, int i) =>
            ends[i]
                ?.ToString()
                .ToUpperInvariant()
                .Replace(".", "", StringComparison.Ordinal)
                .TrimStart(i == 0 ? '-' : '+')
                is null
                    or "INF"
                    or "INFINITY"
                ? null
            : ends[i]!.ToString() is [var first, ..] && (char.IsLetter(first) || first == '_')
                ? Text(ends[i], $"{path}[{i}]")
            : Number(ends[i], $"{path}[{i}]");
        return node switch
        {
            JsonArray { Count: 2 } ends => new JsonArray(End(ends, 0), End(ends, 1)),
            JsonValue when node.ToString() is "positive" or "real" => Text(node, path),
            JsonObject => Conform(node, typeof(ValueRangeConverter.Open), path)!,
            _ => throw Mismatch(node, path, "positive, real, or a range such as [0, 1] or [5, inf]"),
        };
    }

    private static JsonValue Text(JsonNode? node, string path) =>
        node is JsonValue ? JsonValue.Create(node.ToString()) : throw Mismatch(node, path, "text");

    private static JsonValue Number(JsonNode? node, string path) =>
        node is JsonValue
        && double.TryParse(node.ToString(), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        && double.IsFinite(number)
            ? JsonValue.Create(number)
            : throw Mismatch(node, path, "a finite number, written like 1204.5");

    private static JsonValue Integer(JsonNode? node, string path, long largest)
    {
        if (
            node is not JsonValue
            || !decimal.TryParse(node.ToString(), NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number)
            || !decimal.IsInteger(number)
        )
        {
            throw Mismatch(node, path, "a whole number, written like 10000 or 1e4");
        }

        return Math.Abs(number) <= largest
            ? JsonValue.Create((long)number)
            : throw Mismatch(node, path, $"within the limit of {largest:N0}");
    }

    private static StudyException Mismatch(JsonNode? node, string path, string wanted)
    {
        string found = node switch
        {
            null => "empty",
            JsonArray => "a list",
            JsonObject => "a mapping",
            _ => Wording.Quote(node.ToString()),
        };
        return new StudyException(path, $"{Subject(path)} is {found}, but must be {wanted}.");
    }

    private static string Subject(string path) => path.Length == 0 ? "the study" : Wording.Printable(path);
}
