using System.Text.Json;
using System.Text.Json.Serialization;

namespace StressStrength.Studies.Json;

/// <summary>A single failure is a bare number; any other row is <c>{value, failures, survivors}</c>.</summary>
internal sealed class ObservationConverter : JsonConverter<Observation>
{
    public override Observation Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        if (reader.TokenType == JsonTokenType.Number)
        {
            return new Observation(reader.GetDouble());
        }

        var row = JsonSerializer.Deserialize<Spelled>(ref reader, options) ?? throw new JsonException("A row is null.");
        return new Observation(row.Value, row.Failures ?? (row.Survivors is null ? 1 : 0), row.Survivors ?? 0);
    }

    public override void Write(Utf8JsonWriter writer, Observation value, JsonSerializerOptions options)
    {
        if (value is { Failures: 1, Survivors: 0 })
        {
            JsonSerializer.Serialize(writer, value.Value, options);
            return;
        }

        var row = new Spelled
        {
            Value = value.Value,
            Failures = value.Failures,
            Survivors = value.Survivors,
        };
        JsonSerializer.Serialize(writer, row, options);
    }

    /// <summary>A row with its counts spelled out.</summary>
    internal sealed record Spelled
    {
        public required double Value { get; init; }

        public int? Failures { get; init; }

        public int? Survivors { get; init; }
    }
}
