using System.Net.Security;
using System.Security.Authentication;

namespace Tickwire.Proxy;

/// <summary>The server's side of TLS.</summary>
internal sealed class ClientTls
{
    private readonly SslServerAuthenticationOptions _options;

    public ClientTls(TlsSettings settings)
    {
        var (leaf, chain) = settings.Keys.ReadIdentity();
        _options = new() { ServerCertificateContext = SslStreamCertificateContext.Create(leaf, chain, offline: true), AllowRenegotiation = false };
    }

    /// <returns>The host name that the client asked for.</returns>
    public async Task<string?> AcceptAsync(Link client, CancellationToken cancellation)
    {
        var stream = new SslStream(client.Stream);
        client.Stream = stream;
        try
        {
            await stream.AuthenticateAsServerAsync(_options, cancellation);
            return stream.TargetHostName;
        }
        catch (AuthenticationException error)
        {
            throw new ConnectionFault(FaultKind.Tls, $"its TLS handshake failed, as it does for a client that speaks plaintext. {error.GetBaseException().Message.TrimEnd('.')}");
        }
    }
}
