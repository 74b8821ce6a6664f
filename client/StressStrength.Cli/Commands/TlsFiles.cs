using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using StressStrength.Contracts;
using StressStrength.Formats.Input;

namespace StressStrength.Cli.Commands;

/// <summary>Reads the PEM files of the TLS flags. Each may hold several certificates.</summary>
internal static class TlsFiles
{
    /// <summary>The first certificate is this end's own, and any after it are its intermediates.</summary>
    public static MutualTls Read(string certificate, string key, string authority)
    {
        X509Certificate2Collection chain = Certificates(certificate);
        foreach (X509Certificate2 each in chain)
        {
            RequireInDate([each], certificate);
        }

        // Windows will not use a key for TLS until it has been through a key store, which this round trip does.
        using X509Certificate2 own = Usable(() =>
            X509Certificate2.CreateFromPem(TextFile.Read(certificate), TextFile.Read(key))
        );
        return new MutualTls(
            X509CertificateLoader.LoadPkcs12(own.Export(X509ContentType.Pkcs12), null),
            [.. chain.Skip(1)],
            Authorities(authority)
        );
    }

    public static X509Certificate2Collection Authorities(string file) => RequireInDate(Certificates(file), file);

    private static X509Certificate2Collection Certificates(string file) =>
        Usable(() =>
        {
            X509Certificate2Collection all = [];
            all.ImportFromPem(TextFile.Read(file));
            return all.Count > 0 ? all : throw new CryptographicException($"{file} holds no certificate as PEM.");
        });

    /// <summary>One of them must be. TLS itself would only drop each connection, with no word of why.</summary>
    private static X509Certificate2Collection RequireInDate(X509Certificate2Collection any, string file) =>
        any.Any(each => each.NotBefore <= DateTime.Now && DateTime.Now <= each.NotAfter) ? any
        : any[0].NotBefore > DateTime.Now
            ? throw new InputException(
                $"{file}: the certificate is not valid until {any[0].NotBefore.ToUniversalTime():u}. "
                    + "Check this machine's clock."
            )
        : throw new InputException(
            $"{file}: the certificate expired at {any[0].NotAfter.ToUniversalTime():u}. Renew it."
        );

    private static T Usable<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (fault is CryptographicException or ArgumentException)
        {
            throw new InputException($"The TLS files cannot be used: {fault.Message}");
        }
    }
}
