namespace Tickwire.Proxy;

/// <summary>Sends one token of a login to a broker, and gives its reply.</summary>
/// <exception cref="IOException">The broker has refused, or has gone.</exception>
internal delegate Task<byte[]> SaslExchange(byte[] token);

/// <summary>The proxy's own credentials for a cluster, and the mechanism that presents them.</summary>
internal abstract class SaslLogin(string mechanism)
{
    private const string JaasName = "SASL_JAAS_CONFIG";
    private const string MechanismName = "SASL_MECHANISM";

    // Java needs these named. What they do is built in here.
    private static readonly string[] KnownHandlers = ["OAuthBearerLoginCallbackHandler", "OAuthBearerUnsecuredLoginCallbackHandler", "IAMClientCallbackHandler"];

    public string Mechanism => mechanism;

    public static SaslLogin? Read(ClusterProperties properties, bool isUsed)
    {
        var (mechanism, text) = (properties.Text(MechanismName)?.ToUpperInvariant(), properties.Text(JaasName));
        foreach (string property in new[] { "SASL_LOGIN_CALLBACK_HANDLER_CLASS", "SASL_CLIENT_CALLBACK_HANDLER_CLASS" })
        {
            if (properties.Text(property) is { } handler && !KnownHandlers.Contains(handler.Split('.')[^1]))
            {
                properties.Variables.Fail(properties[property], $"Java classes cannot run here. The work of these is built in: {string.Join(", ", KnownHandlers)}");
            }
        }

        return !isUsed ? null
            : text is null ? properties.Fail<SaslLogin>(JaasName, "It is required with SASL. The proxy lists the brokers under this login, also when clients bring their own")
            : properties.Variables.Parse(properties[JaasName], _ => Create(Jaas.Parse(text), mechanism, properties));
    }

    /// <exception cref="IOException">The login failed.</exception>
    public abstract Task RunAsync(SaslExchange exchange, BrokerAddress broker, CancellationToken cancellation);

    private static SaslLogin Create(Jaas jaas, string? mechanism, ClusterProperties properties)
    {
        SaslLogin login = (mechanism, jaas.Module) switch
        {
            ("PLAIN" or null, "PlainLoginModule") => new PlainLogin(jaas),
            ("SCRAM-SHA-256" or "SCRAM-SHA-512", "ScramLoginModule" or "PlainLoginModule") => new ScramLogin(mechanism, jaas),
            ("PLAIN", "ScramLoginModule") => new PlainLogin(jaas),
            ("OAUTHBEARER" or null, "OAuthBearerLoginModule") => new OAuthLogin(jaas, properties),
            ("GSSAPI" or null, "Krb5LoginModule") => new KerberosLogin(jaas, properties),
            ("AWS_MSK_IAM" or null, "IAMLoginModule") => new MskIamLogin(jaas, properties),
            _ => throw new ProxyConfigurationException(
                $"Its module does not go with {properties.Variables.PlaceOf(properties[MechanismName])}={mechanism}. The pairs are PLAIN and PlainLoginModule, SCRAM-SHA-256 or SCRAM-SHA-512 and ScramLoginModule, "
                + "OAUTHBEARER and OAuthBearerLoginModule, GSSAPI and Krb5LoginModule, and AWS_MSK_IAM and IAMLoginModule."),
        };

        // Vendors' examples have these for every module.
        jaas.Take("serviceName");
        jaas.Take("debug");
        return jaas.Left.Count == 0 ? login : throw new ProxyConfigurationException($"These options of {jaas.Module} are not supported: {string.Join(", ", jaas.Left)}.");
    }
}
