using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace StressStrength.Cli.Tests.Cluster;

/// <summary>A certificate authority with one intermediate, which signs certificates for loopback.</summary>
internal sealed class Authority
{
    private readonly Scratch scratch;
    private readonly X509Certificate2 intermediate;

    public Authority(Scratch scratch)
    {
        this.scratch = scratch;
        using X509Certificate2 root = Request(signs: true, out ECDsa _).CreateSelfSigned(Day(-9), Day(9));
        intermediate = Request(signs: true, out ECDsa key).Create(root, Day(-8), Day(8), [1]).CopyWithPrivateKey(key);
        Pem = root.ExportCertificatePem();
    }

    public string Pem { get; }

    /// <summary>
    /// The flags for a new certificate: its file, its key's, and that of the authorities that it trusts.
    /// </summary>
    public string[] Issue(Authority[]? trusting = null, int daysLeft = 1)
    {
        CertificateRequest request = Request(signs: false, out ECDsa key);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        using X509Certificate2 signed = request.Create(
            intermediate,
            Day(-7),
            Day(daysLeft),
            RandomNumberGenerator.GetBytes(8)
        );
        string name = Guid.NewGuid().ToString("N");
        return
        [
            "--tls-cert",
            scratch.Write($"{name}.pem", $"{signed.ExportCertificatePem()}\n{intermediate.ExportCertificatePem()}"),
            "--tls-key",
            scratch.Write($"{name}.key", key.ExportPkcs8PrivateKeyPem()),
            "--tls-ca",
            scratch.Write($"{name}-ca.pem", string.Join('\n', (trusting ?? [this]).Select(each => each.Pem))),
        ];
    }

    private static DateTimeOffset Day(int fromNow) => DateTimeOffset.UtcNow.AddDays(fromNow);

    private static CertificateRequest Request(bool signs, out ECDsa key)
    {
        key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={Guid.NewGuid():N}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(signs, false, 0, critical: true));
        return request;
    }
}
