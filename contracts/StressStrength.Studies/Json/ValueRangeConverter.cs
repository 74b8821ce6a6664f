using System.Text.Json;
using System.Text.Json.Serialization;

namespace StressStrength.Studies.Json;

/// <summary>
/// A range is <c>positive</c>, <c>real</c>, <c>[low, high]</c> or, if open, <c>{above, below}</c>. In the list, an end
/// is a number, a parameter's name, or null if it is infinite.
/// </summary>
internal sealed class ValueRangeConverter : JsonConverter<ValueRange>
{
    public override ValueRange Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        JsonElement form = JsonElement.ParseValue(ref reader);
        return form.ValueKind switch
        {
            JsonValueKind.String when form.ValueEquals("positive") => ValueRange.Positive,
            JsonValueKind.String when form.ValueEquals("real") => ValueRange.Real,
            JsonValueKind.Object => form.Deserialize<Open>(options)!.ToRange(),
            JsonValueKind.Array when form.GetArrayLength() == 2 => Closed(form[0], form[1]),
            _ => throw new JsonException("A range must be positive, real, [low, high] or {above, below}."),
        };
    }

    public override void Write(Utf8JsonWriter writer, ValueRange value, JsonSerializerOptions options)
    {
        double? low = double.IsNegativeInfinity(value.Low) ? null : value.Low,
            high = double.IsPositiveInfinity(value.High) ? null : value.High;
        object form =
            value == ValueRange.Positive ? "positive"
            : value == ValueRange.Real ? "real"
            : value is { IsClosed: false, LowParameter: null, HighParameter: null } ? new Open(low, high)
            : new[] { value.LowParameter ?? (object?)low, value.HighParameter ?? (object?)high };
        JsonSerializer.Serialize(writer, form, options);
    }

    private static ValueRange Closed(JsonElement low, JsonElement high)
    {
        static double? Number(JsonElement end) =>
            end.ValueKind == JsonValueKind.String ? null : end.Deserialize<double?>();
        static string? Name(JsonElement end) => end.ValueKind == JsonValueKind.String ? end.GetString() : null;
        return new Open(Number(low), Number(high)).ToRange() with
        {
            IsClosed = (Number(low) ?? Number(high)) is not null,
            LowParameter = Name(low),
            HighParameter = Name(high),
        };
    }

    /// <summary>A range without its ends.</summary>
    /// <param name="Above">The lower end, if it has one.</param>
    /// <param name="Below">The upper end, if it has one.</param>
    internal sealed record Open(double? Above = null, double? Below = null)
    {
        public ValueRange ToRange() => new(Above ?? double.NegativeInfinity, Below ?? double.PositiveInfinity);
    }
}
