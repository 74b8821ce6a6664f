using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using StressStrength.Contracts;

namespace StressStrength.Client;

/// <summary>
/// How a client's certificates apply over HTTPS. Unlike between silos, the server's name must match too.
/// </summary>
internal static class HttpTls
{
    public static SslClientAuthenticationOptions Of(StudyClientOptions options) =>
        new()
        {
            ClientCertificateContext = options.Certificate is { } own
                ? SslStreamCertificateContext.Create(own, [.. options.Intermediates], offline: true)
                : null,
            RemoteCertificateValidationCallback =
                options.Authorities.Count == 0
                    ? null
                    : (_, remote, sent, errors) =>
                        errors == SslPolicyErrors.None
                        || (
                            errors == SslPolicyErrors.RemoteCertificateChainErrors
                            && remote is X509Certificate2 certificate
                            && MutualTls.IsSigned(certificate, sent?.ChainPolicy.ExtraStore, options.Authorities)
                        ),
        };
}
