namespace Tickwire.Proxy;

/// <summary>Kafka's four protocols, and the two in which the broker checks the logins of the proxy's clients.</summary>
internal enum SecurityProtocol
{
    Plaintext,
    Ssl,
    SaslPlaintext,
    SaslSsl,
    DelegatedSaslPlaintext,
    DelegatedSaslSsl,
}

internal static class SecurityProtocols
{
    extension(SecurityProtocol protocol)
    {
        public bool HasTls => protocol is SecurityProtocol.Ssl or SecurityProtocol.SaslSsl or SecurityProtocol.DelegatedSaslSsl;

        public bool HasSasl => protocol is not (SecurityProtocol.Plaintext or SecurityProtocol.Ssl);

        public bool IsDelegated => protocol is SecurityProtocol.DelegatedSaslPlaintext or SecurityProtocol.DelegatedSaslSsl;

        public SecurityProtocol WithDelegation(bool isDelegated) => (protocol.HasSasl, protocol.HasTls) switch
        {
            (false, _) => protocol,
            (true, false) => isDelegated ? SecurityProtocol.DelegatedSaslPlaintext : SecurityProtocol.SaslPlaintext,
            (true, true) => isDelegated ? SecurityProtocol.DelegatedSaslSsl : SecurityProtocol.SaslSsl,
        };
    }
}
