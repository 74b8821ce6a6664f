using System.Text.Json;
using System.Text.Json.Serialization;

namespace StressStrength.Studies.Json;

/// <summary>A range is <c>positive</c>, <c>real</c> or <c>[low, high]</c>, with null for an infinite end.</summary>
internal sealed class ValueRangeConverter : JsonConverter<ValueRange>
{
    public override ValueRange Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        (
            reader.TokenType == JsonTokenType.String
                ? (object?)reader.GetString()
                : JsonSerializer.Deserialize<double?[]>(ref reader, options)
        ) switch
        {
            "positive" => ValueRange.Positive,
            "real" => ValueRange.Real,
            double?[] and [var low, var high] => new(low ?? double.NegativeInfinity, high ?? double.PositiveInfinity),
            _ => throw new JsonException("A range must be positive, real or [low, high]."),
        };

    public override void Write(Utf8JsonWriter writer, ValueRange value, JsonSerializerOptions options)
    {
        object form =
            value == ValueRange.Positive ? "positive"
            : value == ValueRange.Real ? "real"
            : new double?[]
            {
                double.IsNegativeInfinity(value.Low) ? null : value.Low,
                double.IsPositiveInfinity(value.High) ? null : value.High,
            };
        JsonSerializer.Serialize(writer, form, options);
    }
}
