using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using Org.BouncyCastle.Crypto;
using Org.BouncyCastle.Security;

namespace Tickwire.Proxy;

/// <summary>A file of certificates, and perhaps a key, in PEM, PKCS#12 or JKS. The format is told by the content, as Java's tools do.</summary>
/// <param name="Setting">The variable that names it.</param>
/// <param name="Path">The file.</param>
/// <param name="Password">The file's password.</param>
/// <param name="KeyPassword">The key's password, where it has one of its own.</param>
internal sealed record KeyStore(string Setting, string Path, string? Password, string? KeyPassword = null)
{
    /// <summary>The content, where a variable holds it and there is no file.</summary>
    public string? Pem { get; init; }

    /// <summary>Reads the certificate that has the key, and the rest of its chain.</summary>
    /// <exception cref="ProxyConfigurationException">The file cannot be read or opened, or has no key.</exception>
    public SslStreamCertificateContext ReadIdentity()
    {
        var all = Read(needsKey: true);
        var leaf = all.FirstOrDefault(certificate => certificate.HasPrivateKey) ?? throw Fault("it has no private key");
        try
        {
            return SslStreamCertificateContext.Create(leaf, [.. all.Where(certificate => !certificate.HasPrivateKey)], offline: true);
        }
        catch (Exception error) when (error is NotSupportedException or CryptographicException)
        {
            throw Fault("its key must be RSA or ECDSA", error);
        }
    }

    /// <exception cref="ProxyConfigurationException">The file cannot be read or opened, or is empty.</exception>
    public X509Certificate2Collection ReadTrusted() => Read(needsKey: false) is { Count: > 0 } all ? all : throw Fault("it has no certificates");

    /// <summary>Changes when the file does, also behind a link that is moved, as Kubernetes moves a secret's.</summary>
    public string Fingerprint()
    {
        try
        {
            return Convert.ToHexString(SHA256.HashData(ReadBytes()));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }

    public override string ToString() => Path;

    // Windows cannot use a key for TLS that has only ever been in memory.
    private static X509Certificate2 Usable(X509Certificate2 certificate) =>
        OperatingSystem.IsWindows() ? X509CertificateLoader.LoadPkcs12(certificate.Export(X509ContentType.Pkcs12), null) : certificate;

    // Files are joined with no line between them, or with a byte-order mark, and the framework wants space round each block.
    private static string Unjoined(string text) => text.Replace("-----BEGIN ", "\n-----BEGIN ", StringComparison.Ordinal).Replace('\uFEFF', '\n');

    private static bool IsEncrypted(string text) => text.Contains("ENCRYPTED PRIVATE KEY", StringComparison.Ordinal);

    private byte[] ReadBytes() => Pem is null ? File.ReadAllBytes(Path) : Encoding.UTF8.GetBytes(Pem);

    private X509Certificate2Collection Read(bool needsKey)
    {
        try
        {
            byte[] bytes = ReadBytes();
            return bytes switch
            {
                [0xFE, 0xED, 0xFE, 0xED, ..] => ReadJks(bytes, needsKey),
                [0x30, >= 0x80, ..] when X509Certificate2.GetCertContentType(bytes) == X509ContentType.Cert => [X509CertificateLoader.LoadCertificate(bytes)],
                [0x30, >= 0x80, ..] => X509CertificateLoader.LoadPkcs12Collection(bytes, Password ?? KeyPassword),
                _ => ReadPem(Unjoined(Encoding.UTF8.GetString(SavedText.ToUtf8(bytes).Span)), needsKey),
            };
        }
        catch (Exception error) when (error is not ProxyConfigurationException)
        {
            // The reader of JKS throws many kinds for a damaged file.
            throw Fault(error.Message, error);
        }
    }

    private X509Certificate2Collection ReadPem(string text, bool needsKey)
    {
        var all = new X509Certificate2Collection();
        all.ImportFromPem(text);
        if (all.Count < text.AsSpan().Count("BEGIN CERTIFICATE-"))
        {
            // The framework passes over it, as over the end of a file that is half written.
            throw Fault("one of its certificates is damaged or cut short");
        }

        if (needsKey && all.Count > 0 && text.Contains("PRIVATE KEY", StringComparison.Ordinal))
        {
            // A chain may be in any order, and only its own certificate takes the key.
            var leaf = all.Select(certificate => WithKey(certificate, text)).FirstOrDefault(found => found is not null) ?? throw Fault(
                text.Contains("Proc-Type:", StringComparison.Ordinal) ? "its key is encrypted in OpenSSL's old way. Convert it with: openssl pkcs8 -topk8"
                : IsEncrypted(text) ? "the password does not open its key, or the key is not that of any of its certificates"
                : "its key is not the RSA or ECDSA key of any of its certificates");
            all[all.IndexOf(leaf)] = Usable(leaf);
        }

        return all.Count > 0 ? all : throw Fault("it has no certificate in PEM, PKCS#12 or JKS");
    }

    private X509Certificate2? WithKey(X509Certificate2 certificate, string text)
    {
        try
        {
            string own = certificate.ExportCertificatePem();
            return IsEncrypted(text) ? X509Certificate2.CreateFromEncryptedPem(own, text, KeyPassword ?? Password) : X509Certificate2.CreateFromPem(own, text);
        }
        catch (Exception error) when (error is CryptographicException or ArgumentException)
        {
            return null;
        }
    }

    private X509Certificate2Collection ReadJks(byte[] bytes, bool needsKey)
    {
        var store = new JksStore();
        store.Load(new MemoryStream(bytes), Password?.ToCharArray());
        if (!needsKey || store.Aliases.FirstOrDefault(store.IsKeyEntry) is not { } alias)
        {
            return [.. store.Aliases.Select(name => X509CertificateLoader.LoadCertificate(store.GetCertificate(name).GetEncoded()))];
        }

        var key = Org.BouncyCastle.Pkcs.PrivateKeyInfoFactory.CreatePrivateKeyInfo(KeyOf(store, alias));
        var chain = store.GetCertificateChain(alias).Select(certificate => PemEncoding.WriteString("CERTIFICATE", certificate.GetEncoded()));
        return ReadPem(string.Join('\n', chain.Append(PemEncoding.WriteString("PRIVATE KEY", key.GetDerEncoded()))), needsKey);
    }

    private AsymmetricKeyParameter KeyOf(JksStore store, string alias)
    {
        try
        {
            return store.GetKey(alias, (KeyPassword ?? Password ?? "").ToCharArray());
        }
        catch (IOException error)
        {
            throw Fault("the password does not open its key", error);
        }
    }

    private ProxyConfigurationException Fault(string cause, Exception? error = null) => new($"{Setting}: Cannot use {Path}: {cause.TrimEnd('.')}.", error);
}
