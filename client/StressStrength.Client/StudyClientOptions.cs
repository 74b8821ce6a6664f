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

    /// <summary>The certificates between <see cref="Certificate"/> and its authority, if there are any.</summary>
    public IReadOnlyList<X509Certificate2> Intermediates { get; init; } = [];

    /// <summary>
    /// The authority that signed the silos' certificates. Over HTTPS, it is trusted beside the system's.
    /// </summary>
    public X509Certificate2? CertificateAuthority { get; init; }

    /// <summary>More authorities to trust, as while one replaces another.</summary>
    public IReadOnlyList<X509Certificate2> OtherAuthorities { get; init; } = [];

    internal X509Certificate2Collection Authorities =>
        [.. OtherAuthorities.Prepend(CertificateAuthority).OfType<X509Certificate2>()];
}
