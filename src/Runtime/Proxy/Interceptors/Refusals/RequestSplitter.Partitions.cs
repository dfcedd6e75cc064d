namespace Tickwire.Proxy;

// Each entry says where a request lists its partitions, and how its response reports an error for one.
internal sealed partial class RequestSplitter
{
    private static readonly ReadOnlyMemory<byte> NoRecords = ReadOnlyMemory<byte>.Empty;

    private bool SplitPartitions() => _call.Request switch
    {
        ProduceRequest request => Partitions(
            request.TopicData, t => t.PartitionData, (t, p) => Part(t.Name, t.TopicId, p.Index) with { TransactionalId = request.TransactionalId },
            (ProduceResponse r) => r.Responses, t => ((t.Name, t.TopicId), t.PartitionResponses), t => new() { Name = t.Name, TopicId = t.TopicId },
            (p, no) => new() { Index = p.Index, ErrorCode = no.Code, ErrorMessage = no.Message, BaseOffset = -1 }),
        FetchRequest request => Partitions(
            request.Topics, t => t.Partitions, (t, p) => Part(t.Topic, t.TopicId, p.Partition),
            (FetchResponse r) => r.Responses, t => ((t.Topic, t.TopicId), t.Partitions), t => new() { Topic = t.Topic, TopicId = t.TopicId },
            (p, no) => new() { PartitionIndex = p.Partition, ErrorCode = no.Code, HighWatermark = -1, Records = NoRecords }),
        ShareFetchRequest request => Partitions(
            request.Topics, t => t.Partitions, (t, p) => Part(null, t.TopicId, p.PartitionIndex) with { Group = request.GroupId },
            (ShareFetchResponse r) => r.Responses, t => (t.TopicId, t.Partitions), t => new() { TopicId = t.TopicId },
            (p, no) => new() { PartitionIndex = p.PartitionIndex, ErrorCode = no.Code, ErrorMessage = no.Message, AcknowledgeErrorCode = no.Code, Records = NoRecords }),
        ShareAcknowledgeRequest request => Partitions(
            request.Topics, t => t.Partitions, (t, p) => Part(null, t.TopicId, p.PartitionIndex) with { Group = request.GroupId },
            (ShareAcknowledgeResponse r) => r.Responses, t => (t.TopicId, t.Partitions), t => new() { TopicId = t.TopicId },
            (p, no) => new() { PartitionIndex = p.PartitionIndex, ErrorCode = no.Code, ErrorMessage = no.Message }),
        ListOffsetsRequest request => Partitions(
            request.Topics, t => t.Partitions, (t, p) => Part(t.Name, partition: p.PartitionIndex),
            (ListOffsetsResponse r) => r.Topics, t => (t.Name, t.Partitions), t => new() { Name = t.Name },
            (p, no) => new() { PartitionIndex = p.PartitionIndex, ErrorCode = no.Code }),
        OffsetForLeaderEpochRequest request => Partitions(
            request.Topics, t => t.Partitions, (t, p) => Part(t.Topic, partition: p.Partition),
            (OffsetForLeaderEpochResponse r) => r.Topics, t => (t.Topic, t.Partitions), t => new() { Topic = t.Topic },
            (p, no) => new() { Partition = p.Partition, ErrorCode = no.Code }),
        OffsetCommitRequest request => Partitions(
            request.Topics, t => t.Partitions, (t, p) => Part(t.Name, t.TopicId, p.PartitionIndex) with { Group = request.GroupId },
            (OffsetCommitResponse r) => r.Topics, t => ((t.Name, t.TopicId), t.Partitions), t => new() { Name = t.Name, TopicId = t.TopicId },
            (p, no) => new() { PartitionIndex = p.PartitionIndex, ErrorCode = no.Code }),
        OffsetFetchRequest { Topics.Count: > 0 } request => Partitions(
            request.Topics, t => t.PartitionIndexes, (t, p) => Part(t.Name, partition: p) with { Group = request.GroupId },
            (OffsetFetchResponse r) => r.Topics, t => (t.Name, t.Partitions), t => new() { Name = t.Name },
            (p, no) => new() { PartitionIndex = p, ErrorCode = no.Code, CommittedOffset = -1 }),
        OffsetDeleteRequest request => Partitions(
            request.Topics, t => t.Partitions, (t, p) => Part(t.Name, partition: p.PartitionIndex) with { Group = request.GroupId },
            (OffsetDeleteResponse r) => r.Topics, t => (t.Name, t.Partitions), t => new() { Name = t.Name },
            (p, no) => new() { PartitionIndex = p.PartitionIndex, ErrorCode = no.Code }),
        AlterShareGroupOffsetsRequest request => Partitions(
            request.Topics, t => t.Partitions, (t, p) => Part(t.TopicName, partition: p.PartitionIndex) with { Group = request.GroupId },
            (AlterShareGroupOffsetsResponse r) => r.Responses, t => (t.TopicName, t.Partitions), t => new() { TopicName = t.TopicName },
            (p, no) => new() { PartitionIndex = p.PartitionIndex, ErrorCode = no.Code, ErrorMessage = no.Message }),
        AddPartitionsToTxnRequest request when _call.Version <= 3 => Partitions(
            request.V3AndBelowTopics, t => t.Partitions, (t, p) => Part(t.Name, partition: p) with { TransactionalId = request.V3AndBelowTransactionalId },
            (AddPartitionsToTxnResponse r) => r.ResultsByTopicV3AndBelow, t => (t.Name, t.ResultsByPartition), t => new() { Name = t.Name },
            (p, no) => new() { PartitionIndex = p, PartitionErrorCode = no.Code }),
        TxnOffsetCommitRequest request => Partitions(
            request.Topics, t => t.Partitions, (t, p) => Part(t.Name, partition: p.PartitionIndex) with { Group = request.GroupId, TransactionalId = request.TransactionalId },
            (TxnOffsetCommitResponse r) => r.Topics, t => (t.Name, t.Partitions), t => new() { Name = t.Name },
            (p, no) => new() { PartitionIndex = p.PartitionIndex, ErrorCode = no.Code }),
        DeleteRecordsRequest request => Partitions(
            request.Topics, t => t.Partitions, (t, p) => Part(t.Name, partition: p.PartitionIndex),
            (DeleteRecordsResponse r) => r.Topics, t => (t.Name, t.Partitions), t => new() { Name = t.Name },
            (p, no) => new() { PartitionIndex = p.PartitionIndex, ErrorCode = no.Code, LowWatermark = -1 }),
        DescribeProducersRequest request => Partitions(
            request.Topics, t => t.PartitionIndexes, (t, p) => Part(t.Name, partition: p),
            (DescribeProducersResponse r) => r.Topics, t => (t.Name, t.Partitions), t => new() { Name = t.Name },
            (p, no) => new() { PartitionIndex = p, ErrorCode = no.Code, ErrorMessage = no.Message }),
        AlterPartitionReassignmentsRequest request => Partitions(
            request.Topics, t => t.Partitions, (t, p) => Part(t.Name, partition: p.PartitionIndex),
            (AlterPartitionReassignmentsResponse r) => r.Responses, t => (t.Name, t.Partitions), t => new() { Name = t.Name },
            (p, no) => new() { PartitionIndex = p.PartitionIndex, ErrorCode = no.Code, ErrorMessage = no.Message }),
        ElectLeadersRequest { TopicPartitions: not null } request => Partitions(
            request.TopicPartitions, t => t.Partitions, (t, p) => Part(t.Topic, partition: p),
            (ElectLeadersResponse r) => r.ReplicaElectionResults, t => (t.Topic, t.PartitionResult), t => new() { Topic = t.Topic },
            (p, no) => new() { PartitionId = p, ErrorCode = no.Code, ErrorMessage = no.Message }),
        AlterReplicaLogDirsRequest request => request.Dirs.TrueForAll(directory => Partitions(
            directory.Topics, t => t.Partitions, (t, p) => Part(t.Name, partition: p),
            (AlterReplicaLogDirsResponse r) => r.Results, t => (t.TopicName, t.Partitions), t => new() { TopicName = t.Name },
            (p, no) => new() { PartitionIndex = p, ErrorCode = no.Code })),
        _ => false,
    };
}
