using System.Text.Json;
using StressStrength.Studies;

namespace StressStrength.Formats.Output;

/// <summary>Writes records as indented JSON, a piece at a time.</summary>
internal static class ResultJson
{
    public static JsonSerializerOptions Indented { get; } = new(StudyJson.Options) { WriteIndented = true };

    public static void Write<T>(Stream stream, T record)
    {
        JsonSerializer.Serialize(stream, record, Indented);
        stream.Write("\n"u8);
        stream.Flush();
    }
}
