using System.Text.Json;
using Orleans.Storage;
using StressStrength.Contracts;

namespace StressStrength.Silo.Storage;

/// <summary>Stores state as plain JSON. Orleans' default would store type names, which could then never change.</summary>
internal sealed class JsonStateSerializer : IGrainStorageSerializer
{
    public BinaryData Serialize<T>(T? input) => new(JsonSerializer.SerializeToUtf8Bytes(input, Wire.Options));

    public T Deserialize<T>(BinaryData input) => JsonSerializer.Deserialize<T>(input.ToMemory().Span, Wire.Options)!;
}
