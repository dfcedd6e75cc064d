namespace Tickwire.Proxy;

/// <summary>A partition with records, in the response to a Fetch or a ShareFetch.</summary>
/// <param name="Topic">Its topic, or null if the id is unknown.</param>
/// <param name="Records">Its records.</param>
/// <param name="Replace">Puts an error, or other records, in their place.</param>
internal readonly record struct FetchedPartition(string? Topic, ReadOnlyMemory<byte>? Records, Action<Refusal?, ReadOnlyMemory<byte>?> Replace)
{
    public static IEnumerable<FetchedPartition> In(KafkaCall call, IKafkaMessage response) => response switch
    {
        FetchResponse fetch =>
            from topic in fetch.Responses
            from partition in topic.Partitions
            where partition.Records?.Length > 0
            select new FetchedPartition(call.TopicName(topic.Topic, topic.TopicId), partition.Records, (refusal, records) =>
                (partition.ErrorCode, partition.Records) = (refusal?.Code ?? partition.ErrorCode, records)),
        ShareFetchResponse share =>
            from topic in share.Responses
            from partition in topic.Partitions
            where partition.Records?.Length > 0
            select new FetchedPartition(call.TopicName(null, topic.TopicId), partition.Records, (refusal, records) => ReplaceShared(partition, refusal, records)),
        _ => [],
    };

    // A share consumer takes an acquired offset that has no record for a gap, and acknowledges it as one.
    private static void ReplaceShared(ShareFetchResponse.PartitionData partition, Refusal? refusal, ReadOnlyMemory<byte>? records)
    {
        long last = -1;
        foreach (var batch in new RecordBatchReader(records.GetValueOrDefault().Span))
        {
            last = batch.LastOffset;
        }

        partition.AcquiredRecords.RemoveAll(range => range.FirstOffset > last);
        partition.AcquiredRecords.ForEach(range => range.LastOffset = Math.Min(range.LastOffset, last));
        (partition.ErrorCode, partition.ErrorMessage, partition.Records) = (refusal?.Code ?? partition.ErrorCode, refusal?.Message ?? partition.ErrorMessage, records);
    }
}
