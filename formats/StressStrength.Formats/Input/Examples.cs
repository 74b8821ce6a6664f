using System.Text;
using System.Text.RegularExpressions;
using StressStrength.Studies;

namespace StressStrength.Formats.Input;

/// <summary>The studies and data of the examples folder, built into the program.</summary>
internal static partial class Examples
{
    private const string Folder = "examples/";

    public static IReadOnlyList<string> Names { get; } =
    [
        .. typeof(Examples)
            .Assembly.GetManifestResourceNames()
            .Where(name => name.EndsWith(".yaml", StringComparison.Ordinal))
            .Select(name => name[Folder.Length..^".yaml".Length])
            .Order(),
    ];

    public static string? Text(string name) => Resources.Text(typeof(Examples), $"{Folder}{name}.yaml");

    /// <summary>The bundled data with this path's file name, if there are any.</summary>
    public static byte[]? Data(string path) =>
        Resources.Text(typeof(Examples), Folder + Path.GetFileName(path)) is { } text
            ? Encoding.UTF8.GetBytes(text)
            : null;

    /// <summary>What a study's opening comment says of it.</summary>
    public static string Title(string name) =>
        string.Join(
            ' ',
            Text(name)!.Split('\n').TakeWhile(line => line.StartsWith('#')).Select(line => line[1..].Trim())
        );

    /// <summary>A study and its data by file name, as they must be to run from one folder.</summary>
    public static Dictionary<string, byte[]> Files(string name)
    {
        string text = Text(name)
            ?? throw new InputException($"{Wording.Quote(name)} is not an example. {Wording.Suggest(name, Names)}");
        var files = new Dictionary<string, byte[]>
        {
            [$"{name}.yaml"] = Encoding.UTF8.GetBytes(DataPath.Replace(text, "$1")),
        };
        foreach (string data in DataPath.Matches(text).Select(match => match.Groups[1].Value))
        {
            files[data] = Data(data)!;
        }

        return files;
    }

    public static Study? Study(string name) =>
        Text(name) is { } text ? new StudyFile(name, text, Data, "it is not bundled.").Study : null;

    [GeneratedRegex(@"(?:\.\./)?data/([\w-]+\.csv)")]
    private static partial Regex DataPath { get; }
}
