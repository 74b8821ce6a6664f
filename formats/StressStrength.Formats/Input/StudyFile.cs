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
            var (strength, stress) = (TakeDataFile(tree, "strength"), TakeDataFile(tree, "stress"));
            var (strengthRows, stressRows) = (TakeRows(tree, "strength"), TakeRows(tree, "stress"));
            Study study = StudyBinder.Bind(tree);
            study = study with
            {
                Strength = strengthRows is null ? study.Strength : study.Strength! with { Data = strengthRows },
                Stress = stressRows is null ? study.Stress : study.Stress! with { Data = stressRows },
            };
            Study = study with
            {
                Strength = strength is null ? study.Strength : strength.Into(study.Strength!, "strength"),
                Stress = stress is null ? study.Stress : stress.Into(study.Stress!, "stress"),
            };
            Notes = [.. new[] { strength?.Note, stress?.Note }.OfType<string>()];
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

    /// <summary>If a side's data are inline, removes them from the tree.</summary>
    private static Observation[]? TakeRows(JsonNode? tree, string side) =>
        (tree as JsonObject)?[side] is JsonObject spec && spec["data"] is JsonArray rows && spec.Remove("data")
            ? StudyBinder.TakeRows(rows, $"{side}.data")
            : null;

    /// <summary>If a side's data name a file, removes the name from the tree and reads the file.</summary>
    private DataFile? TakeDataFile(JsonNode? tree, string side)
    {
        if ((tree as JsonObject)?[side] is not JsonObject spec || spec["data"] is not ({ } data and not JsonArray))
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
        spec.Remove("data");
        byte[] content =
            findData(source.File)
            ?? throw StudyException.At(key, $"names {Wording.Quote(source.File)}, but {whyNotFound}");
        return DataFile.Parse(side, source, content);
    }
}
