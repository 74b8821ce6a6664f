using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using StressStrength.Studies;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace StressStrength.Formats.Input;

/// <summary>
/// Reads YAML, and so JSON, into a JSON tree. Aliases and <c>&lt;&lt;</c> merges are expanded, within limits.
/// </summary>
internal sealed partial class YamlTree
{
    /// <summary>What a node counts for beside its text when an alias copies it: roughly its size in memory.</summary>
    private const int NodeBytes = 32;

    private readonly Parser parser;
    private readonly string file;
    private readonly Action<string, long>? onPath;
    private readonly Dictionary<AnchorName, (JsonNode? Node, long Bytes, int Height)> anchors = [];
    private long bytes,
        copiedBytes;
    private int deepest,
        entries;

    private YamlTree(string text, string file, Action<string, long>? onPath) =>
        (parser, this.file, this.onPath) = (new Parser(new StringReader(text)), file, onPath);

    public static string TooDeep => $"this is nested past the limit of {Limits.Nesting} levels.";

    public static string TooLong => $"this list is past the limit of {Limits.DataRows:N0} rows.";

    public static string TooMany =>
        $"this study is past the limit of {Limits.StudyEntries:N0} keys and values. "
        + $"Keep large samples in data files, each within the limit of {Limits.DataRows:N0} rows.";

    public static JsonNode? Read(string text, string file) =>
        JsonTree.TryRead(text, file) ?? new YamlTree(text, file, null).Document();

    /// <summary>
    /// The line of a path, or of its nearest parent that the text has. Only an error needs this second pass.
    /// </summary>
    public static long LineOf(string text, string path)
    {
        (int Length, long Line) best = (-1, 1);
        new YamlTree(text, "", (seen, line) =>
        {
            if (seen.Length > best.Length && ScenarioGrid.Within(path, seen))
            {
                best = (seen.Length, line);
            }
        }).Document();
        return best.Line;
    }

    [GeneratedRegex(@"^-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?\z")]
    private static partial Regex JsonNumber { get; }

    /// <summary>
    /// Only numbers need a type here, for <c>vary</c> to echo them. The study's records type the rest.
    /// </summary>
    private static JsonNode? ValueOf(Scalar scalar) =>
        scalar switch
        {
            { Style: ScalarStyle.Plain, Value: "" or "~" or "null" } => null,
            { Style: ScalarStyle.Plain } when JsonNumber.IsMatch(scalar.Value) => NumberOf(scalar.Value),
            _ => JsonValue.Create(scalar.Value),
        };

    /// <summary>
    /// A decimal keeps short numbers as written, in a fraction of the memory that a parsed node takes.
    /// </summary>
    private static JsonNode? NumberOf(string text) =>
        text.Length < 20 && decimal.TryParse(text, CultureInfo.InvariantCulture, out decimal number)
            ? JsonValue.Create(number)
            : JsonNode.Parse(text);

    private JsonNode? Document()
    {
        try
        {
            parser.Consume<StreamStart>();
            if (!parser.TryConsume<DocumentStart>(out _))
            {
                return null;
            }

            JsonNode? root = Node("", 0);
            parser.Consume<DocumentEnd>();
            return parser.TryConsume<DocumentStart>(out var second) && Node("", 0) is not null
                ? throw InputException.At(
                    file,
                    second.Start.Line,
                    "a second document starts here. Keep one study to a file."
                )
                : root;
        }
        catch (Exception fault) when (fault is YamlException or InvalidOperationException or ArgumentException)
        {
            long line = (fault as YamlException)?.Start.Line ?? parser.Current?.End.Line ?? 1;
            string cause = fault is YamlException ? $" {Wording.Printable(fault.Message)}" : "";
            throw InputException.At(
                file,
                line,
                $"this is not valid YAML.{cause} Check brackets, quotes and indentation (spaces, not tabs)."
            );
        }
    }

    private JsonNode? Node(string path, int depth)
    {
        ParsingEvent start = parser.Consume<ParsingEvent>();
        onPath?.Invoke(path, start.Start.Line);
        (long bytesBefore, int deepestBefore) = (bytes, deepest);
        deepest = 0;
        Reach(depth, start);
        CountEntry(start.Start.Line);
        bytes += NodeBytes + ((start as Scalar)?.Value.Length ?? 0);
        JsonNode? node = start switch
        {
            Scalar scalar => ValueOf(scalar),
            SequenceStart => Sequence(path, depth),
            MappingStart => Mapping(path, depth),
            _ => Copy((AnchorAlias)start, depth),
        };
        if (start is NodeEvent { Anchor.IsEmpty: false } anchored)
        {
            anchors[anchored.Anchor] = (node?.DeepClone(), bytes - bytesBefore, deepest - depth);
            CountCopy(bytes - bytesBefore, start);
        }

        deepest = Math.Max(deepest, deepestBefore);
        return node;
    }

    private JsonArray Sequence(string path, int depth)
    {
        var (items, commas, line) = (new JsonArray(), new CommaRuns(), parser.Current?.Start.Line ?? 1);
        for (int i = 0; !parser.TryConsume<SequenceEnd>(out _); i++)
        {
            if (i == Limits.DataRows)
            {
                throw InputException.At(file, parser.Current!.Start.Line, TooLong);
            }

            if (parser.Accept<Scalar>(out Scalar? item) && item.Style == ScalarStyle.Plain)
            {
                commas.Add(item.Value, item.Start.Index, item.End.Index);
            }

            if (onPath is null)
            {
                items.Add(Node(path, depth + 1));
            }
            else
            {
                Node($"{path}[{i}]", depth + 1);
            }
        }

        if (onPath is null && commas.FindProblem() is { } problem)
        {
            throw InputException.At(file, line, problem);
        }

        return items;
    }

    private JsonObject Mapping(string path, int depth)
    {
        var members = new JsonObject();
        var own = new HashSet<string>();
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            long line = parser.Current!.Start.Line;
            string key = parser.TryConsume<Scalar>(out var name)
                ? name.Value
                : throw InputException.At(file, line, "a key must be plain text.");
            if (!own.Add(key))
            {
                throw InputException.At(file, line, $"the key {Wording.Quote(key)} is given twice. Keep one.");
            }

            string keyPath = onPath is null || path.Length == 0 ? key : $"{path}.{key}";
            onPath?.Invoke(keyPath, line);
            CountEntry(line);
            bytes += key.Length;
            JsonNode? value = Node(keyPath, depth + 1);
            if (key == "<<" && value is JsonObject merged)
            {
                merged
                    .Where(entry => !own.Contains(entry.Key))
                    .ToList()
                    .ForEach(entry => members[entry.Key] = entry.Value?.DeepClone());
            }
            else
            {
                members[key] = value;
            }
        }

        return members;
    }

    private JsonNode? Copy(AnchorAlias alias, int depth)
    {
        if (!anchors.TryGetValue(alias.Value, out var anchor))
        {
            throw InputException.At(
                file,
                alias.Start.Line,
                $"no anchor {Wording.Quote($"&{alias.Value}")} is complete before this alias."
            );
        }

        Reach(depth + anchor.Height, alias);
        CountCopy(anchor.Bytes, alias);
        bytes += anchor.Bytes;
        return anchor.Node?.DeepClone();
    }

    /// <summary>A search for a line reads only what was accepted already, perhaps as JSON.</summary>
    private void CountEntry(long line)
    {
        if (onPath is null && ++entries > Limits.StudyEntries)
        {
            throw InputException.At(file, line, TooMany);
        }
    }

    private void CountCopy(long size, ParsingEvent where)
    {
        if ((copiedBytes += size) > Limits.FileBytes)
        {
            throw InputException.At(
                file,
                where.Start.Line,
                $"with its aliases expanded, this study is past the limit of {Limits.FileBytes >> 20} MB."
            );
        }
    }

    private void Reach(int depth, ParsingEvent where)
    {
        if ((deepest = Math.Max(deepest, depth)) >= Limits.Nesting)
        {
            throw InputException.At(file, where.Start.Line, TooDeep);
        }
    }
}
