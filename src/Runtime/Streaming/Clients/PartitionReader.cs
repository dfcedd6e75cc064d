namespace Tickwire.Streaming;

/// <summary>Reads partitions from their beginnings to their present ends.</summary>
internal static class PartitionReader
{
    public static IEnumerable<ConsumeResult<byte[]?, byte[]?>> ReadAll(Connection connection, string topic, IEnumerable<int> partitions, CancellationToken stopping)
    {
        var unfinished = partitions.ToHashSet();
        var stall = new Stall(connection);
        var awaited = unfinished.Select(partition => new TopicPartition(topic, partition));
        using var consumer = connection.NewLogReader();
        consumer.Assign(awaited.Select(partition => new TopicPartitionOffset(partition, Offset.Beginning)));
        while (unfinished.Count > 0)
        {
            stopping.ThrowIfCancellationRequested();
            if (Polling.Next(consumer, connection, topic, Polling.IdleWaitMs) is not { } read || !unfinished.Contains(read.Partition))
            {
                stall.NoteSilence(awaited);
                continue;
            }

            stall.NoteProgress();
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
