namespace StressStrength.Formats;

/// <summary>Text files that are built into an assembly.</summary>
internal static class Resources
{
    public static string? Text(Type neighbour, string name)
    {
        using Stream? stream = neighbour.Assembly.GetManifestResourceStream(name);
        return stream is null ? null : new StreamReader(stream).ReadToEnd();
    }
}
