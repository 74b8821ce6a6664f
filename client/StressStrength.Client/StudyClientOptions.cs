using System.Security.Cryptography.X509Certificates;

namespace StressStrength.Client;

/// <summary>How a <see cref="StudyClient"/> connects.</summary>
public sealed record StudyClientOptions
{
    /// <summary>How long the first connection may take.</summary>
    public TimeSpan ConnectTimeout { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>How long each later call is retried while the cluster cannot answer it.</summary>
    public TimeSpan RetryTimeout { get; init; } = TimeSpan.FromMinutes(5);

    /// <summary>For an HTTP server: the user's token, from <c>stress-strength token create</c>.</summary>
    public string? Token { get; init; }

    /// <summary>For a cluster with mutual TLS: this client's certificate, with its private key.</summary>
    public X509Certificate2? Certificate { get; init; }

    /// <summary>For a cluster with mutual TLS: the authority that signed its silos' certificates.</summary>
    public X509Certificate2? CertificateAuthority { get; init; }
}
