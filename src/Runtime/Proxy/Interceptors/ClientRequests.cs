namespace Tickwire.Proxy;

/// <summary>Tells clients' requests from those that brokers make of each other through the same APIs.</summary>
internal static class ClientRequests
{
    private const short LastAddPartitionsOfClients = 3;

    public static short HighestVersion(KafkaApi api) => api.Key == ApiKeys.AddPartitionsToTxn ? LastAddPartitionsOfClients : api.Versions.Highest;

    /// <summary>A fetch as a replica moves the high watermark, and only brokers look for the coordinator of a share's state.</summary>
    public static bool IsForBrokers(IKafkaMessage request) => request switch
    {
        FetchRequest fetch => fetch.ReplicaId is not (-1 or -2) || fetch.ReplicaState.ReplicaId is not (-1 or -2),
        FindCoordinatorRequest find => find.KeyType is not (0 or 1),
        _ => false,
    };
}
