using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using Orleans.Connections.Security;

namespace StressStrength.Contracts;

/// <summary>Lets only holders of a certificate from certain authorities use a cluster's ports, at either end.</summary>
/// <param name="Certificate">This end's certificate, with its private key.</param>
/// <param name="Intermediates">Any that lie between it and an authority. They are sent with it.</param>
/// <param name="Authorities">Those that may have signed a member's. There are two while one replaces the other.</param>
internal sealed record MutualTls(
    X509Certificate2 Certificate,
    X509Certificate2Collection Intermediates,
    X509Certificate2Collection Authorities
)
{
    public string ChainPem => $"{Certificate.ExportCertificatePem()}\n{Intermediates.ExportCertificatePems()}";

    public string AuthoritiesPem => Authorities.ExportCertificatePems();

    /// <summary>When the first of its chain expires, or the last of its authorities.</summary>
    public DateTimeOffset Expiry =>
        Intermediates
            .Append(Certificate)
            .Select(each => each.NotAfter)
            .Append(Authorities.Max(each => each.NotAfter))
            .Min()
            .ToUniversalTime();

    /// <summary>
    /// Whether this end and another, given as PEM, accept each other. An end with no TLS has no text.
    /// </summary>
    public static bool CanTalk(MutualTls? own, string chainPem, string authoritiesPem)
    {
        X509Certificate2Collection chain = [],
            authorities = [];
        chain.ImportFromPem(chainPem);
        authorities.ImportFromPem(authoritiesPem);
        return own is null || chain.Count == 0
            ? own is null && chain.Count == 0
            : IsSigned(chain[0], chain, own.Authorities) && IsSigned(own.Certificate, own.Intermediates, authorities);
    }

    public static bool IsSigned(
        X509Certificate2 certificate,
        X509Certificate2Collection? intermediates,
        X509Certificate2Collection authorities
    )
    {
        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.AddRange(authorities);
        chain.ChainPolicy.ExtraStore.AddRange(intermediates ?? []);
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.DisableCertificateDownloads = true;
        return chain.Build(certificate);
    }

    public void Configure(TlsOptions options)
    {
        var own = SslStreamCertificateContext.Create(Certificate, Intermediates, offline: true);
        options.LocalCertificate = Certificate;
        options.RemoteCertificateMode = RemoteCertificateMode.RequireCertificate;
        options.ClientCertificateMode = RemoteCertificateMode.RequireCertificate;

        // Orleans would send the certificate alone. TLS takes a whole chain only in place of Orleans' selector.
        options.OnAuthenticateAsServer = (_, server) =>
        {
            var tls = (SslServerAuthenticationOptions)server.SslServerAuthenticationOptions;
            (tls.ServerCertificateSelectionCallback, tls.ServerCertificateContext) = (null, own);
        };
        options.OnAuthenticateAsClient = (_, client) =>
        {
            var tls = (SslClientAuthenticationOptions)client.SslClientAuthenticationOptions;
            (tls.LocalCertificateSelectionCallback, tls.ClientCertificateContext) = (null, own);
            tls.TargetHost = StudyGrains.ClusterId;
        };

        // Silos are reached by addresses that change, so the signature is what counts, and not the name.
        options.RemoteCertificateValidation = (remote, sent, _) =>
            IsSigned(remote, sent?.ChainPolicy.ExtraStore, Authorities);
    }
}
