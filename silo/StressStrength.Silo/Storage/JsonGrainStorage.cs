using System.Text.Json;
using Orleans.Providers;
using Orleans.Storage;
using StressStrength.Contracts;

namespace StressStrength.Silo.Storage;

/// <summary>
/// Stores grain state as plain JSON. Orleans' default would store type names, which could then never change.
/// </summary>
internal static class JsonGrainStorage
{
    public static ISiloBuilder AddJsonGrainStorage(
        this ISiloBuilder silo,
        string invariant,
        string connectionString,
        string name = ProviderConstants.DEFAULT_STORAGE_PROVIDER_NAME
    ) =>
        silo.AddAdoNetGrainStorage(name, options =>
        {
            options.Invariant = invariant;
            options.ConnectionString = connectionString;
            options.GrainStorageSerializer = new Serializer();
            options.DeleteStateOnClear = true;
        });

    private sealed class Serializer : IGrainStorageSerializer
    {
        public BinaryData Serialize<T>(T? input) => new(JsonSerializer.SerializeToUtf8Bytes(input, Wire.Options));

        public T Deserialize<T>(BinaryData input) =>
            JsonSerializer.Deserialize<T>(input.ToMemory().Span, Wire.Options)!;
    }
}
