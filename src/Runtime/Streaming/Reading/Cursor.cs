namespace Tickwire.Streaming;

/// <summary>One partition of a source, for as long as this run has it.</summary>
internal sealed class Cursor(Source source, int partition, Shard shard)
{
    private volatile bool _isGone;

    public Source Source => source;

    public Shard Shard => shard;

    public TopicPartition Partition { get; } = new(source.Topic, partition);

    /// <summary>Where reading starts. Once the graph has it, this is the offset after the last record that has had all its effects.</summary>
    public long Next { get; set; } = Offset.Unset;

    /// <summary>What the group has been told.</summary>
    public long Committed { get; set; } = Offset.Unset;

    /// <summary>On a cluster that cannot look up a time, the timestamp that reading waits for. It is the pump's.</summary>
    public long SkipsUntil { get; set; } = long.MinValue;

    /// <summary>Whether its records that are still queued must be passed over, since someone will read them anew.</summary>
    public bool IsGone { get => _isGone; set => _isGone = value; }
}

/// <summary>A record on its way to the graph.</summary>
/// <param name="Cursor">Its partition.</param>
/// <param name="Read">The record. Its value is decoded, null or <see cref="Undecodable"/>.</param>
/// <param name="Size">Roughly the memory that it takes.</param>
internal readonly record struct Arrival(Cursor Cursor, ConsumeResult<byte[]?, object?> Read, int Size)
{
    public long Timestamp => Read.Message.Timestamp.UnixTimestampMs;

    public TopicPartitionOffset Position => new(Cursor.Partition, Read.Offset);
}

internal sealed record Undecodable(byte[] Bytes, Exception Cause);
