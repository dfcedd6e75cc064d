namespace Tickwire.Proxy;

internal enum KeyStoreType
{
    Jks,
    Pkcs12,
    Pem,
}

internal enum ClientAuth
{
    None,
    Optional,
    Require,
}

/// <summary>How clients reach the proxy over TLS.</summary>
internal sealed record TlsSettings(KeyStore Keys, ClientAuth ClientAuth, KeyStore Trusted, PrincipalRules Rules)
{
    public const string RulesName = "GATEWAY_SSL_PRINCIPAL_MAPPING_RULES";

    private const string KeysName = "GATEWAY_SSL_KEY_STORE_PATH";
    private const string TrustedName = "GATEWAY_SSL_TRUST_STORE_PATH";
    private const string ClientAuthName = "GATEWAY_SSL_CLIENT_AUTH";

    public static TlsSettings? Read(Variables variables, bool isUsed)
    {
        var keys = new KeyStore(KeysName, variables.Text(KeysName) ?? "config/kafka-proxy.keystore.jks", variables.Text("GATEWAY_SSL_KEY_STORE_PASSWORD"), variables.Text("GATEWAY_SSL_KEY_PASSWORD"));
        var trusted = new KeyStore(TrustedName, variables.Text(TrustedName) ?? "config/kafka-proxy.truststore.jks", variables.Text("GATEWAY_SSL_TRUST_STORE_PASSWORD"));
        var settings = new TlsSettings(keys, variables.Choice<ClientAuth>(ClientAuthName) ?? ClientAuth.None, trusted, variables.Parse(RulesName, PrincipalRules.Parse) ?? PrincipalRules.Default);
        variables.Choice<KeyStoreType>("GATEWAY_SSL_KEY_TYPE");
        variables.Choice<KeyStoreType>("GATEWAY_SSL_TRUST_STORE_TYPE");
        if (!isUsed && (variables.Text(KeysName) is not null ? KeysName : settings.ClientAuth != ClientAuth.None ? ClientAuthName : null) is { } unused)
        {
            variables.Fail(unused, "It is set, but GATEWAY_SECURITY_PROTOCOL has no TLS");
        }

        if (settings.ClientAuth == ClientAuth.None)
        {
            variables.Ignore(TrustedName, RulesName);
        }

        return isUsed ? settings : null;
    }
}
