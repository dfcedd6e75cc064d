using System.Collections.Frozen;
using static Tickwire.Proxy.AclOperation;

namespace Tickwire.Proxy;

/// <summary>The operations that an API needs on what it names, as in Kafka. An API that is not listed is for super users.</summary>
/// <param name="Topic">On each topic.</param>
/// <param name="Group">On each group.</param>
/// <param name="Transaction">On each transactional id.</param>
/// <param name="Cluster">On the cluster, for a part that names none of those.</param>
internal sealed record Needs(AclOperation? Topic = null, AclOperation? Group = null, AclOperation? Transaction = null, AclOperation? Cluster = null)
{
    private static readonly FrozenDictionary<string, Needs> ByApi = new (Needs Needs, string[] Apis)[]
    {
        (new(), ["ApiVersions", "DescribeCluster", "ListGroups", "ListTransactions", "GetTelemetrySubscriptions", "PushTelemetry"]),
        (new(Topic: Describe), ["Metadata", "ListOffsets", "OffsetForLeaderEpoch"]),
        (new(Topic: Read), ["Fetch", "DescribeProducers"]),
        (new(Topic: Create), ["CreateTopics"]),
        (new(Topic: Delete), ["DeleteTopics", "DeleteRecords"]),
        (new(Topic: Alter), ["CreatePartitions"]),
        (new(Topic: Write, Transaction: Write), ["Produce", "AddPartitionsToTxn", "InitProducerId", "EndTxn"]),
        (new(Topic: Read, Group: Read, Transaction: Write), ["AddOffsetsToTxn", "TxnOffsetCommit"]),
        (new(Group: Describe, Transaction: Describe), ["FindCoordinator", "DescribeTransactions"]),
        (new(Group: Read), ["JoinGroup", "SyncGroup", "Heartbeat", "LeaveGroup"]),
        (new(Topic: Describe, Group: Read), ["ConsumerGroupHeartbeat", "ShareGroupHeartbeat", "StreamsGroupHeartbeat"]),
        (new(Topic: Read, Group: Read), ["OffsetCommit", "ShareFetch", "ShareAcknowledge", "AlterShareGroupOffsets"]),
        (new(Topic: Describe, Group: Describe), ["OffsetFetch", "DescribeGroups", "ConsumerGroupDescribe", "ShareGroupDescribe", "StreamsGroupDescribe", "DescribeShareGroupOffsets"]),
        (new(Topic: Read, Group: Delete), ["DeleteGroups", "OffsetDelete", "DeleteShareGroupOffsets"]),
        (new(Topic: DescribeConfigs, Group: DescribeConfigs, Cluster: DescribeConfigs), ["DescribeConfigs"]),
        (new(Topic: AlterConfigs, Group: AlterConfigs, Cluster: AlterConfigs), ["AlterConfigs", "IncrementalAlterConfigs"]),
        (new(Cluster: Describe), ["DescribeAcls"]),
        (new(Cluster: Alter), ["CreateAcls", "DeleteAcls"]),
    }.SelectMany(row => row.Apis, (row, api) => KeyValuePair.Create(api, row.Needs)).ToFrozenDictionary();

    public static Needs? Of(KafkaApi api) => ByApi.GetValueOrDefault(api.Name);
}
