using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Serialization;
using StressStrength.Studies;

namespace StressStrength.Contracts;

/// <summary>A study that is compressed if it has to leave the process.</summary>
internal sealed record PackedStudy([property: JsonConverter(typeof(Packing.Converter<Study>))] Study Study);

/// <summary>A result that is compressed if it has to leave the process.</summary>
internal sealed record PackedResult(
    [property: JsonConverter(typeof(Packing.Converter<StudyResult>))] StudyResult Result
);

/// <summary>
/// JSON under gzip. Two samples of a million rows can be 160 MB as plain JSON, and a third of that packed.
/// </summary>
internal static class Packing
{
    /// <summary>Past 100 MiB, Orleans drops the connection and answers nothing.</summary>
    public const int LongestMessage = 99 << 20;

    public static byte[] Pack<T>(T value)
    {
        using var packed = new MemoryStream();
        using (var zip = new GZipStream(packed, CompressionLevel.Optimal, leaveOpen: true))
        {
            JsonSerializer.Serialize(zip, value, Wire.Options);
        }

        return packed.ToArray();
    }

    public static T Unpack<T>(byte[] packed)
    {
        using var zip = new GZipStream(new MemoryStream(packed), CompressionMode.Decompress);
        return JsonSerializer.Deserialize<T>(zip, Wire.Options)!;
    }

    public static long PlainLength<T>(T value)
    {
        using var counter = new Counter();
        JsonSerializer.Serialize(counter, value, Wire.Options);
        return counter.Bytes;
    }

    internal sealed class Converter<T> : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            Unpack<T>(reader.GetBytesFromBase64());

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            writer.WriteBase64StringValue(
                Pack(value) is { Length: <= LongestMessage / 4 * 3 } packed
                    ? packed
                    : throw StudyException.OfRequest("This is past the limit of 100 MB in a message, even compressed.")
            );
    }

    private sealed class Counter : MemoryStream
    {
        public long Bytes { get; private set; }

        public override void Write(ReadOnlySpan<byte> buffer) => Bytes += buffer.Length;

        public override void Write(byte[] buffer, int offset, int count) => Bytes += count;
    }
}
