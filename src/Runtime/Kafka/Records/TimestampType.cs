namespace Tickwire.Kafka;

/// <summary>Whose clock gave the timestamps of a batch.</summary>
public enum TimestampType
{
    /// <summary>Nobody's: magic 0 has no timestamps.</summary>
    None = -1,

    /// <summary>The producer's.</summary>
    CreateTime,

    /// <summary>The broker's. Every record has the batch's <see cref="RecordBatch.MaxTimestamp"/>.</summary>
    LogAppendTime,
}
