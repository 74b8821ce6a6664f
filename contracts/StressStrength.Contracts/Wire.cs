using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Serialization;
using Orleans.Serialization.Cloning;
using StressStrength.Studies;

namespace StressStrength.Contracts;

/// <summary>Sends this project's records as the same JSON that files and storage use.</summary>
internal static class Wire
{
    private const string Namespace = nameof(StressStrength);

    public static JsonSerializerOptions Options { get; } =
        new(StudyJson.Options) { Converters = { new ExactDoubles() } };

    public static IServiceCollection AddStudySerialization(this IServiceCollection services) =>
        services
            .AddSingleton<IGeneralizedCopier, SharingCopier>()
            .Configure<ExceptionSerializationOptions>(options => options.SupportedNamespacePrefixes.Add(Namespace))
            .AddSerializer(serializer =>
                serializer.AddJsonSerializer(
                    isSerializable: IsRecord,
                    isCopyable: _ => false,
                    configureOptions: options => options.Configure(json => json.SerializerOptions = Options)
                )
            );

    private static bool IsRecord(Type type) =>
        type.Namespace?.StartsWith(Namespace, StringComparison.Ordinal) == true
        && !type.IsInterface
        && !typeof(Exception).IsAssignableFrom(type);

    /// <summary>The records are never changed once sent, so a call within a silo need not copy them.</summary>
    private sealed class SharingCopier : IGeneralizedCopier
    {
        public object? DeepCopy(object? input, CopyContext context) => input;

        public bool IsSupportedType(Type type) => IsRecord(type);
    }

    /// <summary>Raw sums and resamples go as base64, which is exact, compact, and can hold NaN.</summary>
    private sealed class ExactDoubles : JsonConverter<double[]>
    {
        public override double[] Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            MemoryMarshal.Cast<byte, double>(reader.GetBytesFromBase64()).ToArray();

        public override void Write(Utf8JsonWriter writer, double[] value, JsonSerializerOptions options) =>
            writer.WriteBase64StringValue(MemoryMarshal.AsBytes(value.AsSpan()));
    }
}
