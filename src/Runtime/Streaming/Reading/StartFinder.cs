namespace Tickwire.Streaming;

/// <summary>Turns a <see cref="TopicStart"/> into an offset.</summary>
internal sealed class StartFinder(IConsumer<byte[]?, object?> consumer, Connection connection, CancellationToken stopping)
{
    private TimeSpan Timeout => connection.Options.ConnectTimeout;

    /// <summary>Sets where a cursor starts.</summary>
    /// <returns>The partition's end, from before the start was looked up, so that no record falls between the two.</returns>
    public long Place(Cursor cursor, TopicStart start)
    {
        var (partition, wanted) = (cursor.Partition, start.OffsetOf(cursor.Partition.Partition));
        var held = connection.Insist(() => consumer.QueryWatermarkOffsets(partition, Timeout), stopping);
        if (!wanted.IsSpecial && (wanted.Value < held.Low.Value || wanted.Value > held.High.Value))
        {
            throw new TopicException($"{partition.Topic}[{partition.Partition.Value}] cannot be read from offset {wanted.Value}: its first is {held.Low.Value}, and its next {held.High.Value}.");
        }

        cursor.Next = wanted == Offset.Beginning ? held.Low : wanted == Offset.End ? held.High : wanted;
        if (start.Time is { } time && held.Low != held.High)
        {
            long timestamp = time.UnixNanoseconds <= 0 ? 0 : Milliseconds.Of(time);
            if (Find(partition, timestamp) is { IsSpecial: false } found)
            {
                cursor.Next = found;
            }
            else if (Find(partition, timestamp: 0).IsSpecial)
            {
                // It finds no record at all by time, as the embedded cluster does not.
                (cursor.Next, cursor.SkipsUntil) = (held.Low, timestamp);
            }
        }

        return held.High;
    }

    private Offset Find(TopicPartition partition, long timestamp) =>
        connection.Insist(() => consumer.OffsetsForTimes([new TopicPartitionTimestamp(partition, new Timestamp(timestamp, TimestampType.CreateTime))], Timeout), stopping)[0].Offset;
}
