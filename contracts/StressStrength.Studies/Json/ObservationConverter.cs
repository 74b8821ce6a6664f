using System.Text.Json;
using System.Text.Json.Serialization;

namespace StressStrength.Studies.Json;

/// <summary>A single failure is a bare number; any other row is a mapping.</summary>
internal sealed class ObservationConverter : JsonConverter<Observation>
{
    public override Observation Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        if (reader.TokenType == JsonTokenType.Number)
        {
            return new Observation(reader.GetDouble());
        }

        var row = JsonSerializer.Deserialize<Spelled>(ref reader, options) ?? throw new JsonException("A row is null.");
        var (failures, survivors) = (row.Failures ?? (row.Survivors is null ? 1 : 0), row.Survivors ?? 0);
        Observation read = row switch
        {
            { Value: { } value, From: null, To: null } => new(value, failures, survivors),
            { Value: null, To: { } to } => new(to, failures, survivors) { From = row.From ?? double.NegativeInfinity },

            // Units that are known only to fail after some value are survivors there.
            { Value: null, From: { } from } => new(from, 0, int.CreateSaturating((long)failures + survivors)),
            _ => throw new JsonException("A row needs either a value, or from and to."),
        };
        return read with { Entry = row.Entry, Block = row.Block };
    }

    public override void Write(Utf8JsonWriter writer, Observation value, JsonSerializerOptions options)
    {
        if (value is { Failures: 1, Survivors: 0, From: null, Entry: null, Block: null })
        {
            JsonSerializer.Serialize(writer, value.Value, options);
            return;
        }

        var row = new Spelled
        {
            Value = value.From is null ? value.Value : null,
            From = value.From is double.NegativeInfinity ? null : value.From,
            To = value.From is null ? null : value.Value,
            Entry = value.Entry,
            Block = value.Block,
            Failures = value.Failures,
            Survivors = value.Survivors,
        };
        JsonSerializer.Serialize(writer, row, options);
    }

    /// <summary>A row with its counts spelled out.</summary>
    internal sealed record Spelled
    {
        public double? Value { get; init; }

        /// <summary>In place of a value: the units failed after this.</summary>
        public double? From { get; init; }

        /// <summary>In place of a value: the units had failed by this.</summary>
        public double? To { get; init; }

        /// <summary>The age at which the units were first seen, whole.</summary>
        public double? Entry { get; init; }

        /// <summary>Which of a plan's copies or blocks the row is from, counted from 1.</summary>
        public int? Block { get; init; }

        public int? Failures { get; init; }

        public int? Survivors { get; init; }
    }
}
