using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using StressStrength.Studies;

namespace StressStrength.Formats.Input;

/// <summary>
/// Reads a study that is strict JSON, as programs send it. Such a study may hold a million rows of counts, and this is
/// many times faster and smaller than reading it as YAML.
/// </summary>
internal static class JsonTree
{
    /// <summary>Null if the text is not a JSON object. The YAML reader then reads it, or says what is wrong.</summary>
    public static JsonNode? TryRead(string text, string file)
    {
        if (!text.AsSpan().TrimStart().StartsWith('{'))
        {
            return null;
        }

        try
        {
            byte[] json = Encoding.UTF8.GetBytes(text);
            RequireWithinLimits(json, file);
            return JsonNode.Parse(json, documentOptions: new() { AllowDuplicateProperties = false });
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    private static void RequireWithinLimits(byte[] json, string file)
    {
        var reader = new Utf8JsonReader(json, new JsonReaderOptions { MaxDepth = Limits.Nesting + 1 });
        int[] entries = new int[Limits.Nesting + 1];
        var commas = new CommaRuns?[Limits.Nesting + 2];
        int total = 0;
        JsonTokenType previous = JsonTokenType.None;
        for (; reader.Read(); previous = reader.TokenType)
        {
            // A broken escape is otherwise found only when the text is used.
            _ = reader.ValueIsEscaped ? reader.GetString() : null;
            if (reader.TokenType is JsonTokenType.EndArray or JsonTokenType.EndObject)
            {
                if (commas[reader.CurrentDepth + 1]?.FindProblem() is { } slip)
                {
                    throw InputException.At(file, LineOf(json, ref reader), slip);
                }

                (entries[reader.CurrentDepth + 1], commas[reader.CurrentDepth + 1]) = (0, null);
                continue;
            }

            // A key and its value are one entry.
            string? problem =
                reader.CurrentDepth >= Limits.Nesting ? YamlTree.TooDeep
                : previous == JsonTokenType.PropertyName ? null
                : ++entries[reader.CurrentDepth] > Limits.DataRows ? YamlTree.TooLong
                : !IsKeyOfRow(ref reader) && ++total > Limits.StudyEntries ? YamlTree.TooMany
                : null;
            if (problem is not null)
            {
                throw InputException.At(file, LineOf(json, ref reader), problem);
            }

            if (reader.TokenType == JsonTokenType.Number && previous != JsonTokenType.PropertyName)
            {
                CommaRuns list = commas[reader.CurrentDepth] ??= new();
                list.Add(Encoding.UTF8.GetString(reader.ValueSpan), reader.TokenStartIndex, reader.BytesConsumed);
            }
        }
    }

    private static int LineOf(byte[] json, ref Utf8JsonReader reader) =>
        1 + json.AsSpan(0, (int)reader.TokenStartIndex).Count((byte)'\n');

    private static bool IsKeyOfRow(ref Utf8JsonReader reader) =>
        reader.TokenType == JsonTokenType.PropertyName
        && (
            reader.ValueTextEquals("value"u8)
            || reader.ValueTextEquals("failures"u8)
            || reader.ValueTextEquals("survivors"u8)
            || reader.ValueTextEquals("from"u8)
            || reader.ValueTextEquals("to"u8)
            || reader.ValueTextEquals("entry"u8)
            || reader.ValueTextEquals("block"u8)
        );
}
