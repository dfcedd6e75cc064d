namespace Tickwire.Proxy;

/// <summary>Tells what a request does beyond its API's plain use, such as acting as a broker.</summary>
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

    /// <summary>The topics that a broker creates for a Streams group, if they are missing.</summary>
    public static IEnumerable<string> TopicsCreatedBy(StreamsGroupHeartbeatRequest request) =>
        request.Topology?.Subtopologies.SelectMany(part => part.StateChangelogTopics.Concat(part.RepartitionSourceTopics)).Select(topic => topic.Name) ?? [];
}
