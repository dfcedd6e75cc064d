using System.Net.Security;
using System.Security.Authentication;
using System.Text.RegularExpressions;

namespace Tickwire.Proxy;

/// <summary>How the proxy reaches brokers over TLS.</summary>
/// <param name="Trusted">The authorities, or null for the system's.</param>
/// <param name="Keys">The proxy's own certificate, for brokers that ask.</param>
/// <param name="ChecksHost">Whether a broker's certificate must name its host.</param>
/// <param name="Protocols">The versions of TLS, or none for the system's.</param>
internal sealed partial record BrokerTlsSettings(KeyStore? Trusted, KeyStore? Keys, bool ChecksHost, SslProtocols Protocols)
{
    private const string HostCheckName = "SSL_ENDPOINT_IDENTIFICATION_ALGORITHM";

    private enum HostCheck
    {
        Https,
        None,
    }

    public static BrokerTlsSettings Read(ClusterProperties properties)
    {
        var variables = properties.Variables;
        var trusted = ReadStore(properties, "SSL_TRUSTSTORE", keyPassword: null, "CERTIFICATES");
        var keys = ReadStore(properties, "SSL_KEYSTORE", properties.Text("SSL_KEY_PASSWORD"), "CERTIFICATE_CHAIN", "KEY");

        // In Java's clients, an empty value turns the check off.
        bool checksHost = (variables.Choice<HostCheck>(properties[HostCheckName]) ?? (variables.IsPresent(properties[HostCheckName]) ? HostCheck.None : HostCheck.Https)) == HostCheck.Https;

        // Java names the newest version here, and the system offers its newest anyway.
        ReadVersions(properties, "SSL_PROTOCOL");
        return new BrokerTlsSettings(trusted, keys, checksHost, ReadVersions(properties, "SSL_ENABLED_PROTOCOLS"));
    }

    /// <summary>A line's end as JSON spells it, or a backslash that continues a line of a properties file.</summary>
    [GeneratedRegex(@"\\[rn]?")]
    private static partial Regex LineEnd();

    private static KeyStore? ReadStore(ClusterProperties properties, string store, string? keyPassword, params string[] pemParts)
    {
        properties.Variables.Choice<KeyStoreType>(properties[$"{store}_TYPE"]);
        var (path, password) = (properties.Text($"{store}_LOCATION"), properties.Text($"{store}_PASSWORD"));
        string pem = string.Join('\n', pemParts.Select(part => properties.Text($"{store}_{part}")).OfType<string>());
        return (path, pem) switch
        {
            (null, "") => null,
            (null, _) => new KeyStore(properties.Variables.PlaceOf(properties[$"{store}_{pemParts[0]}"]), "its text", password, keyPassword) { Pem = LineEnd().Replace(pem, "\n") },
            (_, "") => new KeyStore(properties.Variables.PlaceOf(properties[$"{store}_LOCATION"]), path, password, keyPassword),
            _ => properties.Fail<KeyStore>($"{store}_LOCATION", "Give a file or PEM text, and not both"),
        };
    }

    private static SslProtocols ReadVersions(ClusterProperties properties, string property) => (properties.Text(property) ?? "")
        .Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
        .Select(name => name switch
        {
            "TLS" => SslProtocols.None,
            "TLSv1.2" or "TLSv1.3" => Enum.Parse<SslProtocols>($"Tls1{name[^1]}"),
            _ => properties.Fail<SslProtocols>(property, $"'{name}' is not TLSv1.2 or TLSv1.3"),
        })
        .Aggregate(SslProtocols.None, (all, version) => all | version);
}

/// <summary>The client's side of TLS.</summary>
internal sealed class BrokerTls(BrokerTlsSettings settings, StoreWatcher stores)
{
    private readonly Func<TrustStore>? _trusted = settings.Trusted is null ? null : stores.Watch(settings.Trusted, TrustStore.Read);
    private readonly Func<SslStreamCertificateContext>? _identity = settings.Keys is null ? null : stores.Watch(settings.Keys, keys => keys.ReadIdentity());

    /// <exception cref="IOException">The handshake failed.</exception>
    public async Task SecureAsync(Link broker, string host, CancellationToken cancellation)
    {
        var trust = _trusted?.Invoke() ?? TrustStore.System;
        string? objection = null;
        var options = new SslClientAuthenticationOptions
        {
            TargetHost = host,
            EnabledSslProtocols = settings.Protocols,
            ClientCertificateContext = _identity?.Invoke(),
            CertificateChainPolicy = trust.NewPolicy(),
            AllowTlsResume = false,
            RemoteCertificateValidationCallback = (_, _, chain, errors) => (objection = trust.ObjectionTo(chain)
                ?? (settings.ChecksHost && errors.HasFlag(SslPolicyErrors.RemoteCertificateNameMismatch) ? $"its certificate is not for {host}" : null)) is null,
        };
        var stream = new SslStream(broker.Stream);
        broker.Stream = stream;
        try
        {
            await stream.AuthenticateAsClientAsync(options, cancellation);
        }
        catch (Exception error) when (error is AuthenticationException or IOException)
        {
            throw new IOException($"TLS failed: {objection ?? error.GetBaseException().Message}", error);
        }
    }
}
