namespace Tickwire.Proxy;

internal enum ClusterRole
{
    Main,
    Failover,
}

/// <summary>How the proxy reaches one Kafka cluster.</summary>
internal sealed record ClusterSettings(ClusterRole Role, IReadOnlyList<BrokerAddress> Servers, SecurityProtocol Protocol, BrokerTlsSettings? Tls, SaslLogin? Login)
{
    private const string ServersName = "BOOTSTRAP_SERVERS";
    private const string ProtocolName = "SECURITY_PROTOCOL";

    /// <summary>Reads the main cluster, and the failover cluster if there is one.</summary>
    public static ClusterSettings[] ReadAll(Variables variables)
    {
        ClusterFile.Load(variables);
        var main = Read(ClusterRole.Main, new ClusterProperties(variables, "KAFKA_MAIN_", "KAFKA_"));

        // It shares nothing with the main one, whose credentials are not for it to see.
        const string Failover = "KAFKA_FAILOVER_";
        return variables.HasAnyUnder(Failover) ? [main, Read(ClusterRole.Failover, new ClusterProperties(variables, Failover))] : [main];
    }

    private static ClusterSettings Read(ClusterRole role, ClusterProperties properties)
    {
        var variables = properties.Variables;
        if (variables.Choice<ClusterRole>(properties["GATEWAY_ROLES"]) is { } stated && stated != role)
        {
            variables.Fail(properties["GATEWAY_ROLES"], "Only the cluster named failover has the role failover");
        }

        var protocol = variables.Choice<SecurityProtocol>(properties[ProtocolName]) ?? SecurityProtocol.Plaintext;
        if (protocol.IsDelegated)
        {
            variables.Fail(properties[ProtocolName], "A DELEGATED protocol is for GATEWAY_SECURITY_PROTOCOL");
        }

        int known = variables.ReadCount;
        var (tls, login) = (BrokerTlsSettings.Read(properties), SaslLogin.Read(properties, isUsed: protocol.HasSasl));
        foreach (string name in variables.SetSince(known).Where(name => name.Contains("_SSL_", StringComparison.Ordinal) ? !protocol.HasTls : !protocol.HasSasl))
        {
            // A forgotten protocol would send in the clear what was meant to be protected.
            if (protocol.HasTls)
            {
                variables.Ignore(name);
            }
            else
            {
                variables.Fail(name, $"It is set, but {variables.PlaceOf(properties[ProtocolName])} is {Choices.Name(protocol)}");
            }
        }

        return new ClusterSettings(role, ReadServers(properties), protocol, protocol.HasTls ? tls : null, login);
    }

    private static BrokerAddress[] ReadServers(ClusterProperties properties)
    {
        string[] servers = properties.Text(ServersName)?.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries) ?? [];
        if (servers.Length == 0)
        {
            properties.Variables.Fail(properties[ServersName], "It is required: the cluster's host:port, or several with commas between");
        }

        return [.. servers.Select(server => BrokerAddress.Parse(server) ?? properties.Fail<BrokerAddress>(ServersName, $"'{server}' is not host:port"))];
    }
}
