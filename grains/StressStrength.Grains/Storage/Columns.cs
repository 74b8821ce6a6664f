using System.Data.Common;
using System.Text.Json;
using StressStrength.Contracts;
using StressStrength.Studies;

namespace StressStrength.Grains.Storage;

/// <summary>The stored forms of values: records as JSON, times as Unix milliseconds, and states as words.</summary>
internal static class Columns
{
    public static byte[]? Json<T>(T? value) =>
        value is null ? null : JsonSerializer.SerializeToUtf8Bytes(value, Wire.Options);

    public static string Word<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());

    public static T? GetJson<T>(this DbDataReader row, int column) =>
        row.IsDBNull(column) ? default : JsonSerializer.Deserialize<T>(row.GetFieldValue<byte[]>(column), Wire.Options);

    public static DateTimeOffset GetTime(this DbDataReader row, int column) =>
        DateTimeOffset.FromUnixTimeMilliseconds(row.GetInt64(column));

    public static StudyState GetState(this DbDataReader row, int column) =>
        Enum.Parse<StudyState>(row.GetString(column), ignoreCase: true);

    /// <summary>The present, as exactly as it is stored.</summary>
    public static DateTimeOffset Now(this TimeProvider clock) =>
        DateTimeOffset.FromUnixTimeMilliseconds(clock.GetUtcNow().ToUnixTimeMilliseconds());
}
