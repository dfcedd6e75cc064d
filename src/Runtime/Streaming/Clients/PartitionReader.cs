namespace Tickwire.Streaming;

/// <summary>Reads partitions from their beginnings to their present ends.</summary>
internal static class PartitionReader
{
    public static IEnumerable<ConsumeResult<byte[]?, byte[]?>> ReadAll(Connection connection, string topic, IEnumerable<int> partitions, CancellationToken stopping)
    {
        var unfinished = partitions.ToHashSet();
        using var consumer = connection.NewConsumer<byte[]?>(fields: "all");
        consumer.Assign(unfinished.Select(partition => new TopicPartitionOffset(topic, partition, Offset.Beginning)));
        while (unfinished.Count > 0)
        {
            stopping.ThrowIfCancellationRequested();
            if (Polling.Next(consumer, connection, topic, Polling.IdleWaitMs) is not { } read || !unfinished.Contains(read.Partition))
            {
                continue;
            }

            if (read.IsPartitionEOF)
            {
                unfinished.Remove(read.Partition);
            }
            else
            {
                yield return read;
            }
        }
    }
}
