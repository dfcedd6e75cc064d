using System.Collections.Frozen;

namespace Tickwire.Proxy;

/// <summary>What a virtual cluster may ask of the real one. An API is withheld unless it is listed here.</summary>
internal static class Isolation
{
    private static readonly Refusal NotIsolated = new(KafkaError.ClusterAuthorizationFailed, "This reaches beyond a virtual cluster.");

    // Each has its names marked, and acts on nothing but what it names.
    private static readonly FrozenSet<string> Apis =
    [
        "ApiVersions", "SaslHandshake", "SaslAuthenticate", "Metadata", "DescribeCluster", "FindCoordinator",
        "Produce", "Fetch", "ListOffsets", "OffsetForLeaderEpoch", "DeleteRecords", "DescribeProducers",
        "CreateTopics", "DeleteTopics", "CreatePartitions", "DescribeConfigs", "AlterConfigs", "IncrementalAlterConfigs",
        "JoinGroup", "SyncGroup", "Heartbeat", "LeaveGroup", "DescribeGroups", "ListGroups", "DeleteGroups", "OffsetCommit", "OffsetFetch", "OffsetDelete",
        "ConsumerGroupHeartbeat", "ConsumerGroupDescribe", "StreamsGroupHeartbeat", "StreamsGroupDescribe",
        "ShareGroupHeartbeat", "ShareGroupDescribe", "ShareFetch", "ShareAcknowledge", "DescribeShareGroupOffsets", "AlterShareGroupOffsets", "DeleteShareGroupOffsets",
        "InitProducerId", "AddPartitionsToTxn", "AddOffsetsToTxn", "TxnOffsetCommit", "EndTxn", "DescribeTransactions", "ListTransactions",
    ];

    /// <summary>Gives the newest version that a virtual cluster may use, or -1.</summary>
    public static short HighestVersion(KafkaApi api) => !Apis.Contains(api.Name) ? (short)-1 : ClientRequests.HighestVersion(api);

    public static void Enforce(KafkaCall call)
    {
        if (call.Api.Key is ApiKeys.DescribeAcls or ApiKeys.CreateAcls or ApiKeys.DeleteAcls)
        {
            call.Refuse(KafkaError.SecurityDisabled, "This virtual cluster has no ACLs. Its aclEnabled turns them on.");
        }
        else if (call.Version > HighestVersion(call.Api) || ClientRequests.IsForBrokers(call.Request))
        {
            call.Refuse(NotIsolated.Error, NotIsolated.Message);
        }
        else if (TenantPatterns.FirstUnsafe(call) is { } pattern)
        {
            call.Refuse(KafkaError.InvalidRegularExpression, $"A virtual cluster does not take the pattern '{pattern}'. Its brackets must pair, with none inside [], and it cannot use \\Q or comments.");
        }
        else if (call.Request is CreateTopicsRequest or DescribeConfigsRequest or AlterConfigsRequest or IncrementalAlterConfigsRequest)
        {
            call.Refuse(part => part is { HasTopic: false, Group: null } || Settings.In(part.Item).Any(NamesATopic) ? NotIsolated : null);
        }
    }

    // Settings are plain text, which no schema can mark. A share group's dead-letter topic is one.
    private static bool NamesATopic((string Name, string? Value) setting) => setting.Name.EndsWith("topic.name", StringComparison.Ordinal);
}
