using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace StressStrength.Cli.Tests.Cluster;

[Collection(typeof(OnPostgres))]
public sealed class MutualTlsTests(Postgres postgres) : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task With_mutual_TLS_only_holders_of_the_authoritys_certificates_get_in()
    {
        string[] member = Certificates("lab"),
            stranger = Certificates("other");
        string database = await postgres.CreateDatabase();
        using SiloProcess one = new(["--database", database, .. member]),
            two = new(["--database", database, .. member]);
        await Task.WhenAll(one.Ready, two.Ready);

        string[] run =
        [
            "run",
            scratch.Write("s.yaml", Given.Simulation(3_000_000)),
            "--json",
            "--server",
            $"orleans://{one.Gateway}",
        ];
        Assert.Equal(2, (await Tool.Call([.. run, .. member])).Result.Run!.Silos.Count);

        // The stranger trusts the silo, so it is the silo that must do the refusing.
        Outcome[] refused = await Task.WhenAll(Tool.Call(run), Tool.Call([.. run, .. stranger[..4], .. member[4..]]));
        Assert.All(refused, outcome => Assert.Contains("No silo answers", outcome.Errors, StringComparison.Ordinal));
    }

    /// <summary>Makes an authority and one certificate, and returns the flags that name them.</summary>
    private string[] Certificates(string name)
    {
        using ECDsa authorityKey = ECDsa.Create(ECCurve.NamedCurves.nistP256),
            key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var (from, to) = (DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        var request = new CertificateRequest($"CN={name} authority", authorityKey, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        using X509Certificate2 authority = request.CreateSelfSigned(from, to);
        using X509Certificate2 signed = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256).Create(
            authority,
            from,
            to,
            [1]
        );
        return
        [
            "--tls-cert",
            scratch.Write($"{name}.pem", signed.ExportCertificatePem()),
            "--tls-key",
            scratch.Write($"{name}.key", key.ExportPkcs8PrivateKeyPem()),
            "--tls-ca",
            scratch.Write($"{name}-ca.pem", authority.ExportCertificatePem()),
        ];
    }
}
