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
    private readonly Func<string, List<Observation>?> findData;
    private readonly string whyNotFound;

    /// <param name="path">What to call it in messages.</param>
    /// <param name="text">Its YAML or JSON.</param>
    /// <param name="findData">The data of a file that it names, or null. Nothing else is ever opened.</param>
    /// <param name="whyNotFound">What to say when that gives null.</param>
    public StudyFile(string path, string text, Func<string, List<Observation>?> findData, string whyNotFound)
    {
        (this.path, this.text, this.findData, this.whyNotFound) = (path, text, findData, whyNotFound);
        JsonNode? tree = YamlTree.Read(text, path);
        try
        {
            var (strength, stress) = (TakeDataFile(tree, "strength"), TakeDataFile(tree, "stress"));
            Study study = StudyBinder.Bind(tree);
            Study = study with
            {
                Strength = strength is null ? study.Strength : study.Strength! with { Data = strength },
                Stress = stress is null ? study.Stress : study.Stress! with { Data = stress },
            };
        }
        catch (StudyException fault)
        {
            throw Locate(fault);
        }
    }

    public Study Study { get; }

    public static StudyFile Read(string path) =>
        new(
            path,
            TextFile.Read(path),
            name =>
                Path.Combine(Path.GetDirectoryName(path) ?? "", name) is var file && File.Exists(file)
                    ? DataFile.Read(file)
                    : null,
            "there is no such file. Paths are relative to the study."
        );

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
        catch (StudyException fault)
        {
            throw Locate(fault);
        }
    }

    private InputException Locate(StudyException fault) =>
        InputException.At(path, YamlTree.LineOf(text, fault.Path), fault.Message, fault);

    /// <summary>If a side's data name a file, removes the name from the tree and reads the file.</summary>
    private List<Observation>? TakeDataFile(JsonNode? tree, string side)
    {
        if ((tree as JsonObject)?[side] is not JsonObject spec || spec["data"] is null or JsonArray)
        {
            return null;
        }

        JsonNode? name = spec["data"] is JsonObject { Count: 1 } source ? source["file"] : spec["data"];
        if (name?.GetValueKind() != JsonValueKind.String)
        {
            throw StudyException.At(
                $"{side}.data",
                "must be a list of values, or the path of a CSV file with one column."
            );
        }

        spec.Remove("data");
        return findData(name.ToString())
            ?? throw StudyException.At($"{side}.data", $"names {Wording.Quote(name.ToString())}, but {whyNotFound}");
    }
}
