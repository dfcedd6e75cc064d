using System.Buffers.Binary;

namespace Tickwire.Kafka;

/// <summary>A view of one record. Its spans are in the batch or, if that was compressed, in the <see cref="RecordBuffer"/>.</summary>
public readonly ref struct RecordView
{
    /// <summary>The record's offset in its partition.</summary>
    public long Offset { get; internal init; }

    /// <summary>The record's time, in Unix milliseconds, or -1.</summary>
    public long Timestamp { get; internal init; }

    /// <summary>The sequence number that an idempotent producer gave it, or -1.</summary>
    public int Sequence { get; internal init; }

    /// <summary>The key, which is empty if it is null.</summary>
    public ReadOnlySpan<byte> Key { get; internal init; }

    /// <summary>The value, which is empty if it is null.</summary>
    public ReadOnlySpan<byte> Value { get; internal init; }

    /// <summary>Whether the record has no key.</summary>
    public bool IsKeyNull { get; internal init; }

    /// <summary>Whether the record has no value, which makes it a tombstone.</summary>
    public bool IsValueNull { get; internal init; }

    /// <summary>Whether the record is in a control batch.</summary>
    public bool IsControl { get; internal init; }

    /// <summary>The number of headers.</summary>
    public int HeaderCount { get; internal init; }

    /// <summary>The headers, in order. A key may repeat.</summary>
    public RecordHeaderReader Headers => new(HeaderBytes);

    internal ReadOnlySpan<byte> HeaderBytes { get; init; }

    internal bool IsLegacy { get; init; }

    internal byte Attributes { get; init; }

    internal int OffsetDelta { get; init; }

    internal long TimestampDelta { get; init; }

    internal RecordPlace Place { get; init; }

    internal int Position { get; init; }

    /// <summary>Reads what a control record marks.</summary>
    /// <exception cref="InvalidOperationException">The record is not in a control batch.</exception>
    /// <exception cref="WireFormatException">Its key or value is too short.</exception>
    public ControlRecord ReadControl()
    {
        if (!IsControl)
        {
            throw new InvalidOperationException("The record is not in a control batch.");
        }

        // The key and the value each start with a version, and later versions may only add fields.
        if (Key.Length < 2 * sizeof(short))
        {
            throw Place.Fault(Position, nameof(Key), "a control record's key needs 4 bytes");
        }

        var type = (ControlRecordType)BinaryPrimitives.ReadInt16BigEndian(Key[sizeof(short)..]);
        if (type is not (ControlRecordType.Abort or ControlRecordType.Commit))
        {
            return new ControlRecord(type, -1);
        }

        return Value.Length >= sizeof(short) + sizeof(int)
            ? new ControlRecord(type, BinaryPrimitives.ReadInt32BigEndian(Value[sizeof(short)..]))
            : throw Place.Fault(Position, nameof(Value), "a transaction marker's value needs 6 bytes");
    }
}
