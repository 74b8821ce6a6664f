using System.Text.Json;
using System.Text.Json.Serialization;

namespace StressStrength.Studies.Json;

/// <summary>A figure that has no value is null in JSON, and NaN in a <see cref="double"/>.</summary>
internal sealed class MissingNumberConverter : JsonConverter<double>
{
    public override bool HandleNull => true;

    public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.TokenType == JsonTokenType.Null ? double.NaN : reader.GetDouble();

    public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options) =>
        JsonSerializer.Serialize(writer, double.IsNaN(value) ? null : (double?)value, options);
}

/// <summary>The same for figures by name.</summary>
internal sealed class MissingNumbersConverter : JsonConverter<IReadOnlyDictionary<string, double>>
{
    public override IReadOnlyDictionary<string, double> Read(
        ref Utf8JsonReader reader,
        Type typeToConvert,
        JsonSerializerOptions options
    ) =>
        JsonSerializer
            .Deserialize<Dictionary<string, double?>>(ref reader, options)!
            .ToDictionary(each => each.Key, each => each.Value ?? double.NaN);

    public override void Write(
        Utf8JsonWriter writer,
        IReadOnlyDictionary<string, double> value,
        JsonSerializerOptions options
    ) =>
        JsonSerializer.Serialize(
            writer,
            value.ToDictionary(each => each.Key, each => double.IsNaN(each.Value) ? null : (double?)each.Value),
            options
        );
}
