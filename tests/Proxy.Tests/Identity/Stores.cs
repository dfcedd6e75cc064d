using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using Org.BouncyCastle.Security;

namespace Tickwire.Tests.Identity;

/// <summary>Writes key stores and trust stores. A store's password is <c>store</c>, and a key's own is <c>key</c>.</summary>
internal static class Stores
{
    public static byte[] Keys(string format, X509Certificate2 leaf, params X509Certificate2[] chain)
    {
        var key = leaf.GetECDsaPrivateKey();
        string own = leaf.ExportCertificatePem() + "\n", others = Pem(chain), plain = key.ExportPkcs8PrivateKeyPem() + "\n";
        return format switch
        {
            "pem" => Encoding.ASCII.GetBytes(own + others + plain),
            "pem, backwards" => Encoding.ASCII.GetBytes($"Bag Attributes\n{key.ExportECPrivateKeyPem()}\n{others}{own}"),
            "pem, joined" => Encoding.UTF8.GetBytes($"\uFEFF{own.Trim()}\uFEFF{others.Trim()}{plain.Trim()}".ReplaceLineEndings("\r\n")),
            "pem, encrypted" => Encoding.ASCII.GetBytes(own + others + key.ExportEncryptedPkcs8PrivateKeyPem("key", new(PbeEncryptionAlgorithm.Aes256Cbc, HashAlgorithmName.SHA256, 10))),
            "pkcs12" => Pkcs12([.. chain.Select(Public), leaf]),
            _ => Jks(store => store.SetKeyEntry("own", PrivateKeyFactory.CreateKey(key.ExportPkcs8PrivateKey()), "key".ToCharArray(), [.. chain.Prepend(leaf).Select(Bouncy)])),
        };
    }

    public static byte[] Trusted(string format, params X509Certificate2[] certificates) => format switch
    {
        "pem" => Encoding.ASCII.GetBytes(Pem(certificates)),
        "der" => certificates[^1].RawData,
        "pkcs12" => Pkcs12([.. certificates.Select(Public)]),
        _ => Jks(store => Array.ForEach(certificates, certificate => store.SetCertificateEntry(certificate.Thumbprint, Bouncy(certificate)))),
    };

    private static string Pem(X509Certificate2[] certificates) => string.Concat(certificates.Select(certificate => certificate.ExportCertificatePem() + "\n"));

    private static byte[] Pkcs12(X509Certificate2Collection all) => all.ExportPkcs12(new PbeParameters(PbeEncryptionAlgorithm.Aes256Cbc, HashAlgorithmName.SHA256, 10), "store");

    private static X509Certificate2 Public(X509Certificate2 certificate) => X509CertificateLoader.LoadCertificate(certificate.RawData);

    private static Org.BouncyCastle.X509.X509Certificate Bouncy(X509Certificate2 certificate) => new(certificate.RawData);

    private static byte[] Jks(Action<JksStore> fill)
    {
        var (store, output) = (new JksStore(), new MemoryStream());
        fill(store);
        store.Save(output, "store".ToCharArray());
        return output.ToArray();
    }
}
