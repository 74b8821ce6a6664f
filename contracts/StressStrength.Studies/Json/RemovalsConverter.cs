using System.Text.Json;
using System.Text.Json.Serialization;

namespace StressStrength.Studies.Json;

/// <summary>Removals are a word or a list of counts.</summary>
internal sealed class RemovalsConverter : JsonConverter<Removals>
{
    public override Removals Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.TokenType == JsonTokenType.String
            ? new Removals(reader.GetString()!)
            : new Removals(JsonSerializer.Deserialize<int[]>(ref reader, options)!);

    public override void Write(Utf8JsonWriter writer, Removals value, JsonSerializerOptions options) =>
        JsonSerializer.Serialize(writer, (object?)value.Pattern ?? value.Counts, options);
}
