using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;

namespace Tickwire.Proxy;

/// <summary>The server's side of TLS.</summary>
internal sealed class ClientTls(TlsSettings settings, StoreWatcher stores)
{
    private readonly Func<SslStreamCertificateContext> _identity = stores.Watch(settings.Keys, keys => keys.ReadIdentity());
    private readonly Func<TrustStore>? _trusted = settings.ClientAuth == ClientAuth.None ? null : stores.Watch(settings.Trusted, TrustStore.Read);

    /// <returns>The host name that the client asked for, and the subject of its certificate.</returns>
    public async Task<(string? ServerName, X500DistinguishedName? Subject)> AcceptAsync(Link client, CancellationToken cancellation)
    {
        var options = new SslServerAuthenticationOptions { ServerCertificateContext = _identity(), AllowRenegotiation = false };
        string? objection = null;
        if (_trusted?.Invoke() is { } trust)
        {
            (options.ClientCertificateRequired, options.CertificateChainPolicy, options.AllowTlsResume) = (true, trust.NewPolicy(), false);
            options.RemoteCertificateValidationCallback = (_, certificate, chain, _) =>
                (objection = certificate is null && settings.ClientAuth == ClientAuth.Optional ? null : trust.ObjectionTo(chain)) is null;
        }

        var stream = new SslStream(client.Stream);
        client.Stream = stream;
        try
        {
            await stream.AuthenticateAsServerAsync(options, cancellation);
            return (stream.TargetHostName, _trusted is null ? null : (stream.RemoteCertificate as X509Certificate2)?.SubjectName);
        }
        catch (AuthenticationException error)
        {
            // For a wrong signature, building the chain may throw, and the callback is then never asked.
            string orForged = _trusted is null ? "" : " or whose certificate is not signed by the authority that it names";
            throw new ConnectionFault(FaultKind.Tls, objection ?? $"its TLS handshake failed, as it does for a client that speaks plaintext{orForged}. {error.GetBaseException().Message.TrimEnd('.')}");
        }
    }
}
