using System.Text.Json;
using System.Text.Json.Nodes;
using StressStrength.Studies;
using StressStrength.Studies.Json;

namespace StressStrength.Formats.Input;

/// <summary>
/// A study as someone wrote it, with its data files brought inline. It can point a fault back to its line.
/// </summary>
internal sealed class StudyFile
{
    private readonly string path;
    private readonly string text;
    private readonly Func<string, byte[]?> findData;
    private readonly string whyNotFound;

    /// <param name="path">What to call it in messages.</param>
    /// <param name="text">Its YAML or JSON.</param>
    /// <param name="findData">The content of a file that it names, or null. Nothing else is ever opened.</param>
    /// <param name="whyNotFound">What to say when that gives null.</param>
    public StudyFile(string path, string text, Func<string, byte[]?> findData, string whyNotFound)
    {
        (this.path, this.text, this.findData, this.whyNotFound) = (path, text, findData, whyNotFound);
        JsonNode? tree = YamlTree.Read(text, path);
        try
        {
            var sides = SidesOf(tree).ToArray();
            var sources = sides.ToDictionary(side => side.Name, side => TakeSource(side.Spec, side.Path));
            DataSource? Opposite(string name) =>
                sources.GetValueOrDefault(name switch { "strength" => "stress", "stress" => "strength", _ => "" });
            var files = sides.ToDictionary(
                side => side.Name, side => ReadData(side.Path, sources[side.Name], Opposite(side.Name)));
            var rows = sides.ToDictionary(side => side.Name, side => TakeRows(side.Spec, side.Path));
            Study study = StudyBinder.Bind(tree)
                .WithSides((name, side) => rows[name] is { } own ? side with { Data = own } : side);
            Study = DataFile.Into(study, files);
            Notes = [.. files.Values.Select(file => file?.Note).OfType<string>()];
        }
        catch (StudyException fault)
        {
            throw Locate(fault);
        }
    }

    public Study Study { get; }

    /// <summary>How each file was understood, for the user to check.</summary>
    public IReadOnlyList<string> Notes { get; private set; }

    /// <summary>The data files that were opened on this machine.</summary>
    public IReadOnlyList<string> DataPaths { get; private set; } = [];

    public static StudyFile Read(string path)
    {
        byte[] content = TextFile.ReadBytes(path);
        bool guessed = TextFile.EncodingOf(content) == TextFile.CodePage;
        var opened = new List<string>();
        var file = new StudyFile(
            path,
            TextFile.Decode(content, path),
            Open,
            "there is no such file. Paths are relative to the study."
        )
        {
            DataPaths = opened,
        };
        if (guessed)
        {
            file.Notes = ["Read the study as Windows-1252. If its names look wrong, save it as UTF-8.", .. file.Notes];
        }

        return file;

        byte[]? Open(string name)
        {
            // A study written on Windows may be run anywhere.
            opened.Add(Path.Combine(Path.GetDirectoryName(path) ?? "", name.Replace('\\', '/')));
            return File.Exists(opened[^1]) ? TextFile.ReadBytes(opened[^1]) : null;
        }
    }

    /// <summary>Does something with the study, and puts the file and line in front of any fault found in it.</summary>
    public T Use<T>(Func<Study, T> action)
    {
        try
        {
            return action(Study);
        }
        catch (StudyException fault)
        {
            throw Locate(fault);
        }
    }

    /// <inheritdoc cref="Use"/>
    public async Task<T> UseAsync<T>(Func<Study, Task<T>> action)
    {
        try
        {
            return await action(Study);
        }
        catch (StudyException fault) when (!fault.IsOfRequest)
        {
            throw Locate(fault);
        }
    }

    private InputException Locate(StudyException fault) =>
        InputException.At(path, YamlTree.LineOf(text, fault.Path), fault.Message, fault);

    /// <summary>The strength, the stress and any further samples, as far as they are mappings.</summary>
    private static IEnumerable<(string Name, string Path, JsonObject Spec)> SidesOf(JsonNode? tree)
    {
        string[] sides = ["strength", "stress"];
        foreach (string side in sides)
        {
            if (Member(tree, side) is JsonObject spec)
            {
                yield return (side, side, spec);
            }
        }

        foreach (var (name, node) in Member(tree, "samples") as JsonObject ?? [])
        {
            if (sides.Contains(name))
            {
                throw StudyException.At($"samples.{name}", "has the name of a side. Give the sample another.");
            }

            if (node is JsonObject spec)
            {
                yield return (name, $"samples.{name}", spec);
            }
        }
    }

    /// <summary>If a side's data are inline, removes them from the tree.</summary>
    private static Observation[]? TakeRows(JsonObject spec, string side) =>
        Member(spec, "data") is JsonArray rows && spec.Remove(rows.GetPropertyName())
            ? StudyBinder.TakeRows(rows, $"{side}.data")
            : null;

    /// <summary>The one member that has a key in any letter case.</summary>
    private static JsonNode? Member(JsonNode? node, string key)
    {
        var members = node as JsonObject ?? [];
        var named = members.Where(each => each.Key.Equals(key, StringComparison.OrdinalIgnoreCase));
        return named.ToArray() is [var only] ? only.Value : null;
    }

    /// <summary>If a side's data name a file, removes the name from the tree.</summary>
    private static DataSource? TakeSource(JsonObject spec, string side)
    {
        if (Member(spec, "data") is not ({ } data and not JsonArray))
        {
            return null;
        }

        string key = $"{side}.data";
        DataSource source = data.GetValueKind() switch
        {
            JsonValueKind.String => new DataSource { File = data.ToString() },
            JsonValueKind.Object => StudyBinder.Bind<DataSource>(data, key),
            _ => throw StudyException.At(key, "must be a list of values, a file's path, or {file, sheet, column}."),
        };
        spec.Remove(data.GetPropertyName());
        return source;
    }

    private DataFile? ReadData(string side, DataSource? source, DataSource? other)
    {
        if (source is null)
        {
            return null;
        }

        byte[] content = findData(source.File)
            ?? throw StudyException.At($"{side}.data", $"names {Wording.Quote(source.File)}, but {whyNotFound}");
        var origin = new Origin(side, source) { Other = source.SharesTableWith(other) ? other : null };
        return DataFile.Parse(origin, content);
    }
}
