using System.Net;
using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Tickwire.Tests;

/// <summary>A certificate authority that lasts for one test.</summary>
internal sealed class Authority
{
    /// <param name="parent">The authority that vouches for it, if it is not a root.</param>
    /// <param name="name">Its name, if it is to have another's.</param>
    public Authority(Authority parent = null, string name = null)
    {
        var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest(name ?? $"CN=Test CA {Guid.NewGuid()}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        Root = parent is null
            ? request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-2), DateTimeOffset.UtcNow.AddDays(2))
            : request.Create(parent.Root, parent.Root.NotBefore, parent.Root.NotAfter, Guid.NewGuid().ToByteArray()).CopyWithPrivateKey(key);
    }

    public X509Certificate2 Root { get; }

    public static string Pem(X509Certificate2 certificate) => $"{certificate.ExportCertificatePem()}\n{certificate.GetECDsaPrivateKey().ExportPkcs8PrivateKeyPem()}\n";

    public X509Certificate2 Issue(string subject, params string[] hosts) => Issue(subject, hosts, TimeSpan.FromDays(1));

    public X509Certificate2 Issue(string subject, string[] hosts, TimeSpan life, params X509Extension[] extensions)
    {
        var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest(subject, key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        foreach (string host in hosts.DefaultIfEmpty("127.0.0.1"))
        {
            (IPAddress.TryParse(host, out var address) ? () => names.AddIpAddress(address) : (Action)(() => names.AddDnsName(host)))();
        }

        request.CertificateExtensions.Add(names.Build());
        Array.ForEach(extensions, request.CertificateExtensions.Add);
        return request.Create(Root, DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow + life, Guid.NewGuid().ToByteArray()).CopyWithPrivateKey(key);
    }

    public async Task<RawClient> ConnectAsync(string address, X509Certificate2 identity = null, params X509Certificate2[] chain)
    {
        var client = await RawClient.ConnectAsync(address);
        var tls = new SslStream(client.Stream);
        await tls.AuthenticateAsClientAsync(new SslClientAuthenticationOptions
        {
            TargetHost = BrokerAddress.Parse(address).Value.Host,
            CertificateChainPolicy = new() { TrustMode = X509ChainTrustMode.CustomRootTrust, CustomTrustStore = { Root }, RevocationMode = X509RevocationMode.NoCheck },
            ClientCertificateContext = identity is null ? null : SslStreamCertificateContext.Create(identity, [.. chain], offline: true),
            AllowTlsResume = false,
        });
        client.Stream = tls;
        return client;
    }
}
