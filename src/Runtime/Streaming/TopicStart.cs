namespace Tickwire.Streaming;

/// <summary>Where the reading of a topic starts. In a group, it applies only to partitions that have no committed offset.</summary>
public sealed class TopicStart
{
    private readonly Func<int, Offset> _offsetOf;

    private TopicStart(Func<int, Offset> offsetOf, NanoTime? time = null) => (_offsetOf, Time) = (offsetOf, time);

    /// <summary>The oldest record that the topic still has.</summary>
    public static TopicStart Beginning { get; } = new(_ => Offset.Beginning);

    /// <summary>The first record that comes once the run has connected.</summary>
    public static TopicStart End { get; } = new(_ => Offset.End);

    internal NanoTime? Time { get; }

    /// <summary>Starts each partition at its first record that has this time or a later one.</summary>
    public static TopicStart At(NanoTime time) => new(_ => Offset.End, time);

    /// <summary>Starts every partition at one offset.</summary>
    public static TopicStart AtOffset(long offset)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(offset);
        return new(_ => offset);
    }

    /// <summary>Starts some partitions at their own offsets, and the others at their beginnings.</summary>
    public static TopicStart AtOffsets(IReadOnlyDictionary<int, long> offsetsByPartition)
    {
        var offsets = offsetsByPartition.ToDictionary();
        ArgumentOutOfRangeException.ThrowIfNegative(offsets.Values.DefaultIfEmpty().Min(), nameof(offsetsByPartition));
        return new(partition => offsets.TryGetValue(partition, out long offset) ? offset : Offset.Beginning);
    }

    internal Offset OffsetOf(int partition) => _offsetOf(partition);
}
