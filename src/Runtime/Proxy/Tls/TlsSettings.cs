namespace Tickwire.Proxy;

internal enum KeyStoreType
{
    Jks,
    Pkcs12,
    Pem,
}

/// <summary>How clients reach the proxy over TLS.</summary>
internal sealed record TlsSettings(KeyStore Keys)
{
    public static TlsSettings? Read(Variables variables, bool isUsed)
    {
        const string KeysName = "GATEWAY_SSL_KEY_STORE_PATH";
        var keys = new KeyStore(KeysName, variables.Text(KeysName) ?? "config/kafka-proxy.keystore.jks", variables.Text("GATEWAY_SSL_KEY_STORE_PASSWORD"), variables.Text("GATEWAY_SSL_KEY_PASSWORD"));
        variables.Choice<KeyStoreType>("GATEWAY_SSL_KEY_TYPE");
        if (!isUsed && variables.Text(KeysName) is not null)
        {
            variables.Fail(KeysName, "It is set, but GATEWAY_SECURITY_PROTOCOL has no TLS");
        }

        return isUsed ? new TlsSettings(keys) : null;
    }
}
