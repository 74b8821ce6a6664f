using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace StressStrength.Studies;

/// <summary>The one JSON form of studies and results: in files, on the wire and in storage.</summary>
public static class StudyJson
{
    /// <summary>Read-only serializer options for every record in this namespace.</summary>
    public static JsonSerializerOptions Options { get; } = CreateOptions();

    /// <summary>A name for a study's content.</summary>
    internal static string Fingerprint(Study study)
    {
        using var hash = SHA256.Create();
        using (var stream = new CryptoStream(Stream.Null, hash, CryptoStreamMode.Write))
        {
            JsonSerializer.Serialize(stream, study, Options);
        }

        return Convert.ToHexStringLower(hash.Hash.AsSpan(0, 10));
    }

    /// <summary>Gives this form to options that a framework owns.</summary>
    internal static void Configure(JsonSerializerOptions options)
    {
        options.PropertyNamingPolicy = JsonNamingPolicy.CamelCase;
        options.DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull;
        options.NumberHandling = JsonNumberHandling.Strict;
        options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.CamelCase));
        options.NewLine = "\n";
    }

    private static JsonSerializerOptions CreateOptions()
    {
        var options = new JsonSerializerOptions();
        Configure(options);
        options.MakeReadOnly(populateMissingResolver: true);
        return options;
    }
}
