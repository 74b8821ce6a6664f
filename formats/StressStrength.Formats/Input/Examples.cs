using StressStrength.Studies;

namespace StressStrength.Formats.Input;

/// <summary>The studies and data of the examples folder, built into the program.</summary>
internal static class Examples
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
    public static List<Observation>? Data(string path) =>
        Resources.Text(typeof(Examples), Folder + Path.GetFileName(path)) is { } text
            ? DataFile.Parse(text, path)
            : null;

    public static Study? Study(string name) =>
        Text(name) is { } text ? new StudyFile(name, text, Data, "it is not bundled.").Study : null;
}
