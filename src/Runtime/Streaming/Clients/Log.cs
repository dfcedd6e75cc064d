namespace Tickwire.Streaming;

/// <summary>Everything that topics log.</summary>
internal static partial class Log
{
    [LoggerMessage(1, LogLevel.Debug, "{Client} {Facility}: {Line}")]
    public static partial void Client(ILogger logger, string client, string facility, string line);

    [LoggerMessage(2, LogLevel.Warning, "Kafka at {Servers} does not answer, and will be waited for, up to {Limit}. {Cause}")]
    public static partial void Outage(ILogger logger, string servers, TimeSpan limit, string cause);

    [LoggerMessage(3, LogLevel.Information, "The group {Group} has given this run {Partitions}.")]
    public static partial void Assigned(ILogger logger, string group, IReadOnlyList<TopicPartition> partitions);

    [LoggerMessage(4, LogLevel.Information, "The group {Group} has taken back {Partitions}.")]
    public static partial void Revoked(ILogger logger, string group, IReadOnlyList<TopicPartition> partitions);

    [LoggerMessage(5, LogLevel.Warning, "The group {Group} has dropped this run, and will repeat what it had not committed of {Partitions}.")]
    public static partial void Lost(ILogger logger, string group, IReadOnlyList<TopicPartition> partitions);

    [LoggerMessage(6, LogLevel.Warning, "Offsets could not be committed, so their records may be read again. {Cause}")]
    public static partial void CommitFailed(ILogger logger, string cause);

    [LoggerMessage(7, LogLevel.Warning, "Partition {Partition} cannot be committed, and goes back to its last commit. {Cause}")]
    public static partial void ShardBroken(ILogger logger, int partition, string cause);

    [LoggerMessage(8, LogLevel.Debug, "A transaction is left for the partition's next owner to abort. {Cause}")]
    public static partial void AbortFailed(ILogger logger, string cause);

    [LoggerMessage(9, LogLevel.Warning, "{Problem} It ticks late, as have {Count} so far.")]
    public static partial void OutOfOrder(ILogger logger, string problem, long count);

    [LoggerMessage(10, LogLevel.Warning, "{Problem} It goes to {Topic}, as have {Count} so far.")]
    public static partial void DeadLetter(ILogger logger, string problem, string topic, long count);

    [LoggerMessage(11, LogLevel.Information, "The graph is behind, so {Partition} is paused.")]
    public static partial void Paused(ILogger logger, TopicPartition partition);

    [LoggerMessage(12, LogLevel.Warning, "Kafka at {Servers} does not answer, so its clients are left to close in the background.")]
    public static partial void LeftToClose(ILogger logger, string servers);

    [LoggerMessage(13, LogLevel.Warning, "The group {Group} has not let this run in after {Limit}. It may be waiting for a member that has crashed, or have no coordinator. With group.protocol=consumer, it needs Kafka 4.")]
    public static partial void NotJoined(ILogger logger, string group, TimeSpan limit);
}
