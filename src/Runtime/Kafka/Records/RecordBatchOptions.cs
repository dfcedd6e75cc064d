namespace Tickwire.Kafka;

/// <summary>The header of a new batch. The default is an uncompressed batch of a producer that is not idempotent.</summary>
public readonly record struct RecordBatchOptions
{
    /// <summary>How to compress the records.</summary>
    public Compression Compression { get; init; }

    /// <summary>The offset of the first record. A producer leaves it at 0.</summary>
    public long BaseOffset { get; init; }

    // The next four are stored inverted, so that they are -1 in default(RecordBatchOptions) too.

    /// <summary>The epoch of the leader that stored the batch. The default is -1.</summary>
    public int PartitionLeaderEpoch { get => ~field; init => field = ~value; }

    /// <summary>The id of an idempotent producer. The default is -1.</summary>
    public long ProducerId { get => ~field; init => field = ~value; }

    /// <summary>The epoch of an idempotent producer. The default is -1.</summary>
    public short ProducerEpoch { get => (short)~field; init => field = (short)~value; }

    /// <summary>The sequence number of the first record. The default is -1.</summary>
    public int BaseSequence { get => ~field; init => field = ~value; }

    /// <summary>Whether the batch is part of a transaction.</summary>
    public bool IsTransactional { get; init; }

    /// <summary>Whether the batch holds a marker.</summary>
    public bool IsControl { get; init; }

    /// <summary>The broker's time, in Unix milliseconds, if readers are to see it in place of the records' own.</summary>
    public long? LogAppendTime { get; init; }

    /// <summary>When compaction may remove the batch's tombstones and markers, in Unix milliseconds.</summary>
    public long? DeleteHorizon { get; init; }
}
