using System.Security.Cryptography.X509Certificates;
using Orleans.Connections.Security;

namespace StressStrength.Contracts;

/// <summary>
/// Lets only holders of a certificate from one authority use a cluster's ports, at either end of a connection.
/// </summary>
/// <param name="Certificate">This end's certificate, with its private key.</param>
/// <param name="Authority">The certificate that signed every member's.</param>
internal sealed record MutualTls(X509Certificate2 Certificate, X509Certificate2 Authority)
{
    public void Configure(TlsOptions options)
    {
        options.LocalCertificate = Certificate;
        options.RemoteCertificateMode = RemoteCertificateMode.RequireCertificate;
        options.ClientCertificateMode = RemoteCertificateMode.RequireCertificate;
        options.OnAuthenticateAsClient = (_, client) => client.TargetHost = StudyGrains.ClusterId;

        // Silos are reached by addresses that change, so the signature is what counts, and not the name.
        options.RemoteCertificateValidation = (remote, _, _) =>
        {
            using var chain = new X509Chain();
            chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
            chain.ChainPolicy.CustomTrustStore.Add(Authority);
            chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
            chain.ChainPolicy.DisableCertificateDownloads = true;
            return chain.Build(remote);
        };
    }
}
