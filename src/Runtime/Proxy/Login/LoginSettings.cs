using System.Buffers.Text;

namespace Tickwire.Proxy;

internal enum SecurityMode
{
    GatewayManaged,
    KafkaManaged,
}

/// <summary>How clients prove who they are.</summary>
internal sealed class LoginSettings
{
    public const string SecretName = "GATEWAY_USER_POOL_SECRET_KEY";
    public const string RequiresAccountName = "GATEWAY_REQUIRE_SERVICE_ACCOUNT";

    private const string ProtocolName = "GATEWAY_SECURITY_PROTOCOL";
    private const string ModeName = "GATEWAY_SECURITY_MODE";
    private const string LongestSessionName = "GATEWAY_AUTHENTICATION_CONNECTION_MAX_REAUTH_MS";
    private const int LeastSecretBytes = 32;

    public LoginSettings(Variables variables, IReadOnlyList<ClusterSettings> clusters)
    {
        Protocol = ReadProtocol(variables, clusters);
        Secret = variables.Parse(SecretName, text => Base64.IsValid(text, out int length) && length >= LeastSecretBytes
            ? Convert.FromBase64String(text)
            : throw new ProxyConfigurationException($"It must be {LeastSecretBytes} random bytes or more in base64, as from: openssl rand -base64 32"));
        OAuth = new OAuthSettings(variables);
        RequiresAccount = variables.Flag(RequiresAccountName);

        // A broker takes a second login only if it has set a limit itself.
        LongestSession = variables.Milliseconds(LongestSessionName, 0, least: 0) is { Ticks: > 0 } longest && IsManaged ? longest : null;
        FirstPause = variables.Milliseconds("GATEWAY_AUTHENTICATION_TIMEOUT_MS", 1000, least: 0);
        PauseFactor = variables.Int("GATEWAY_AUTHENTICATION_EXPONENTIAL_BACKOFF_MULTIPLIER", 1) ?? 2;
        LongestPause = variables.Milliseconds("GATEWAY_AUTHENTICATION_EXPONENTIAL_BACKOFF_MAX_MS", 5000, least: 0);
        if (!IsManaged)
        {
            variables.Ignore(SecretName, LongestSessionName, OAuthSettings.KeysName);
        }
        else if (variables.Text(SecretName) is null && variables.Text(OAuthSettings.KeysName) is null)
        {
            variables.Fail(SecretName, $"It, or {OAuthSettings.KeysName}, is required with {Choices.Name(Protocol)}. Make one with: openssl rand -base64 32");
        }

        if (!IsManaged || OAuth.Keys is null)
        {
            variables.Ignore(OAuthSettings.IssuerName, OAuthSettings.AudiencesName);
        }
    }

    public SecurityProtocol Protocol { get; }

    /// <summary>Whether the proxy itself checks SASL logins.</summary>
    public bool IsManaged => Protocol.HasSasl && !Protocol.IsDelegated;

    /// <summary>What signs the tokens of local accounts.</summary>
    public byte[]? Secret { get; }

    public OAuthSettings OAuth { get; }

    /// <summary>Whether a principal needs an account. If that is not set, one does once there is a virtual cluster.</summary>
    public bool? RequiresAccount { get; }

    public TimeSpan? LongestSession { get; }

    public TimeSpan FirstPause { get; }

    public int PauseFactor { get; }

    public TimeSpan LongestPause { get; }

    private static SecurityProtocol ReadProtocol(Variables variables, IReadOnlyList<ClusterSettings> clusters)
    {
        var (stated, mode) = (variables.Choice<SecurityProtocol>(ProtocolName), variables.Choice<SecurityMode>(ModeName));
        var protocol = stated ?? clusters[0].Protocol.WithDelegation(mode != SecurityMode.GatewayManaged);
        if (mode is not null && (mode == SecurityMode.KafkaManaged ? !protocol.HasSasl : protocol.IsDelegated))
        {
            variables.Fail(ModeName, $"It does not go with the protocol {Choices.Name(protocol)}");
        }

        protocol = mode == SecurityMode.KafkaManaged ? protocol.WithDelegation(true) : protocol;
        if (protocol.IsDelegated && clusters.Any(cluster => !cluster.Protocol.HasSasl))
        {
            variables.Fail(ProtocolName, "Brokers can check logins only if each cluster's own protocol has SASL");
        }

        return protocol;
    }
}
