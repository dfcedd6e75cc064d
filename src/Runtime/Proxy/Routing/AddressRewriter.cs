using System.Collections.Frozen;

namespace Tickwire.Proxy;

/// <summary>Puts the proxy's addresses wherever a schema marks a broker's, and learns the brokers' own as it goes.</summary>
internal sealed class AddressRewriter(ProxyServices services, Cluster cluster) : KafkaEntityVisitor
{
    private const sbyte BrokerEndpoints = 1;

    // Settings are plain text, which no schema can mark.
    private static readonly FrozenSet<string> AddressSettings =
    [
        "listeners", "advertised.listeners", "host.name", "advertised.host.name", "port", "advertised.port",
        "controller.quorum.voters", "controller.quorum.bootstrap.servers", "zookeeper.connect",
    ];

    /// <summary>Tells, without allocating, whether a response must be decoded.</summary>
    public static bool MayHaveAddress(KafkaApi api, short version, ReadOnlySpan<byte> body) => api.Key switch
    {
        // These are most of the traffic, and list brokers only when a leader has moved.
        ApiKeys.Produce => api.Response!.FlexibleVersions.Contains(version) && new ProduceResponse.View(body, version).NodeEndpoints.Count > 0,
        ApiKeys.Fetch => api.Response!.FlexibleVersions.Contains(version) && new FetchResponse.View(body, version).NodeEndpoints.Count > 0,
        ApiKeys.ShareFetch => new ShareFetchResponse.View(body, version).NodeEndpoints.Count > 0,
        _ => api.Key == ApiKeys.DescribeConfigs || api.Response!.HasBrokerAddresses,
    };

    public void Rewrite(IKafkaMessage response, short version)
    {
        if (response is DescribeConfigsResponse configs)
        {
            HideAddresses(configs);
        }
        else if (response.Descriptor.HasBrokerAddresses)
        {
            bool listsControllers = response is DescribeQuorumResponse or DescribeClusterResponse { EndpointType: not BrokerEndpoints };
            response.Visit(listsControllers ? new Controllers(services.Router.Bootstrap) : this, version);
        }
    }

    public override (string Host, int Port) VisitBroker(int nodeId, string host, int port)
    {
        // An error comes with no address.
        if (host.Length == 0)
        {
            return (host, port);
        }

        var address = services.Router.Bootstrap;
        if (nodeId >= 0)
        {
            cluster.Learn(nodeId, new BrokerAddress(host, port));
            address = services.Router.AddressOf(nodeId);
            address = services.Nodes?.AddressOf(nodeId, cluster, address) ?? address;
        }

        return (address.Host, address.Port);
    }

    private static void HideAddresses(DescribeConfigsResponse response)
    {
        foreach (var setting in response.Results.SelectMany(result => result.Configs).Where(setting => AddressSettings.Contains(setting.Name)))
        {
            (setting.Value, setting.IsSensitive) = (null, true);
            setting.Synonyms.ForEach(synonym => synonym.Value = null);
        }
    }

    /// <summary>Controllers are not served, and their ids may be those of brokers.</summary>
    private sealed class Controllers(BrokerAddress bootstrap) : KafkaEntityVisitor
    {
        public override (string Host, int Port) VisitBroker(int nodeId, string host, int port) => (bootstrap.Host, bootstrap.Port);
    }
}
