namespace Tickwire.Proxy;

/// <summary>The APIs that the proxy itself treats apart.</summary>
internal static class ApiKeys
{
    public const short Produce = 0;
    public const short Fetch = 1;
    public const short Metadata = 3;
    public const short FindCoordinator = 10;
    public const short SaslHandshake = 17;
    public const short ApiVersions = 18;
    public const short AddPartitionsToTxn = 24;
    public const short DescribeAcls = 29;
    public const short CreateAcls = 30;
    public const short DeleteAcls = 31;
    public const short DescribeConfigs = 32;
    public const short SaslAuthenticate = 36;
    public const short DescribeCluster = 60;
    public const short ConsumerGroupHeartbeat = 68;
    public const short GetTelemetrySubscriptions = 71;
    public const short PushTelemetry = 72;
    public const short DescribeTopicPartitions = 75;
    public const short ShareFetch = 78;

    /// <summary>One more than the highest key.</summary>
    public static readonly int Count = KafkaMessages.Apis.Max(api => api.Key) + 1;

    private static readonly KafkaApi?[] ByKey = [.. Enumerable.Range(0, Count).Select(key => KafkaMessages.FindApi((short)key))];

    public static KafkaApi? Find(short key) => (uint)key < (uint)ByKey.Length ? ByKey[key] : null;

    /// <summary>Whether every broker gives the same answer.</summary>
    public static bool SuitsAnyBroker(short key) =>
        key is Metadata or FindCoordinator or SaslHandshake or ApiVersions or SaslAuthenticate or DescribeCluster or GetTelemetrySubscriptions or PushTelemetry;
}
