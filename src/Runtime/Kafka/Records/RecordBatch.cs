using System.Buffers.Binary;

namespace Tickwire.Kafka;

/// <summary>A view of one v2 batch, or of one legacy message, which may be a compressed wrapper of others.</summary>
public readonly ref struct RecordBatch
{
    internal RecordBatch(ReadOnlySpan<byte> bytes, int position)
    {
        Bytes = bytes;
        Position = position;
    }

    /// <summary>The whole batch.</summary>
    public ReadOnlySpan<byte> Bytes { get; }

    /// <summary>Where the batch starts in the bytes that its reader was given.</summary>
    public int Position { get; }

    /// <summary>The format: 2, or 0 or 1 for a legacy message.</summary>
    public byte Magic => Bytes[BatchLayout.Magic];

    /// <summary>How the records are compressed.</summary>
    public Compression Compression => (Compression)(Attributes & BatchLayout.CompressionBits);

    /// <summary>The offset from which the records count. A legacy wrapper does not state it, so that one is inflated to find it.</summary>
    /// <exception cref="WireFormatException">The content of a legacy wrapper is malformed, or past the default limit.</exception>
    public long BaseOffset => IsLegacy && Compression != Compression.None ? FirstWrappedOffset() : StatedOffset;

    /// <summary>The offset of the last record that the batch had. Compaction may have removed that record.</summary>
    public long LastOffset => IsLegacy ? StatedOffset : StatedOffset + Int32At(BatchLayout.LastOffsetDelta);

    /// <summary>The time from which the records' timestamps count, in Unix milliseconds, or -1.</summary>
    public long BaseTimestamp => IsLegacy ? MaxTimestamp : Int64At(BatchLayout.BaseTimestamp);

    /// <summary>The latest timestamp, in Unix milliseconds, or -1.</summary>
    public long MaxTimestamp => Magic == 0 ? BatchLayout.NoTimestamp : Int64At(IsLegacy ? BatchLayout.LegacyTimestamp : BatchLayout.MaxTimestamp);

    /// <summary>Whose clock gave the timestamps.</summary>
    public TimestampType TimestampType =>
        Magic == 0 ? TimestampType.None : (Attributes & BatchLayout.LogAppendTimeBit) != 0 ? TimestampType.LogAppendTime : TimestampType.CreateTime;

    /// <summary>The epoch of the leader that stored the batch, or -1.</summary>
    public int PartitionLeaderEpoch => IsLegacy ? -1 : Int32At(BatchLayout.PartitionLeaderEpoch);

    /// <summary>The id of an idempotent producer, or -1.</summary>
    public long ProducerId => IsLegacy ? -1 : Int64At(BatchLayout.ProducerId);

    /// <summary>The epoch of an idempotent producer, or -1.</summary>
    public short ProducerEpoch => IsLegacy ? (short)-1 : BinaryPrimitives.ReadInt16BigEndian(Bytes[BatchLayout.ProducerEpoch..]);

    /// <summary>The sequence number that goes with <see cref="BaseOffset"/>, or -1.</summary>
    public int BaseSequence => IsLegacy ? -1 : Int32At(BatchLayout.BaseSequence);

    /// <summary>Whether the batch is part of a transaction.</summary>
    public bool IsTransactional => HasFlag(BatchLayout.TransactionalBit);

    /// <summary>Whether the batch holds a marker, which consumers do not show. See <see cref="RecordView.ReadControl"/>.</summary>
    public bool IsControl => HasFlag(BatchLayout.ControlBit);

    /// <summary>When compaction may remove the batch's tombstones and markers, in Unix milliseconds, if that is settled.</summary>
    public long? DeleteHorizon => HasFlag(BatchLayout.DeleteHorizonBit) ? BaseTimestamp : null;

    /// <summary>The number of records that the batch claims. A legacy wrapper does not say.</summary>
    public int? RecordCount => !IsLegacy ? Int32At(BatchLayout.RecordCount) : Compression == Compression.None ? 1 : null;

    /// <summary>The checksum that the batch states.</summary>
    public uint Crc => (uint)Int32At(IsLegacy ? BatchLayout.LegacyCrc : BatchLayout.Crc);

    /// <summary>Whether the checksum fits the bytes. It is computed at each call, and nothing else checks it.</summary>
    public bool HasValidCrc => Crc == (IsLegacy ? Checksums.Crc32(Bytes[BatchLayout.Magic..]) : Checksums.Crc32C(Bytes[BatchLayout.Attributes..]));

    internal bool IsLegacy => Magic < BatchLayout.CurrentMagic;

    internal long StatedOffset => Int64At(BatchLayout.Offset);

    // The first byte of a v2 batch's attributes has no meaning yet.
    private byte Attributes => Bytes[IsLegacy ? BatchLayout.LegacyAttributes : BatchLayout.Attributes + 1];

    /// <summary>Starts to read the records.</summary>
    /// <param name="buffer">Where a compressed batch is inflated. Its records last until the buffer is used again or disposed.</param>
    /// <exception cref="WireFormatException">The batch is malformed, or inflates past the buffer's limit.</exception>
    public RecordReader ReadRecords(RecordBuffer buffer)
    {
        ArgumentNullException.ThrowIfNull(buffer);
        if (IsLegacy)
        {
            return LegacyMessages.Open(this, buffer);
        }

        int count = Int32At(BatchLayout.RecordCount);
        ReadOnlySpan<byte> records = Bytes[BatchLayout.HeaderSize..];
        if (Compression != Compression.None && !records.IsEmpty)
        {
            records = buffer.Inflate(this, BatchLayout.HeaderSize);
        }

        if (count < 0 || count > records.Length)
        {
            throw new WireFormatException(Position + BatchLayout.RecordCount, "RecordBatch.RecordCount", $"{records.Length} bytes cannot hold {count} records");
        }

        return new RecordReader(this, records, count, StatedOffset);
    }

    private long FirstWrappedOffset()
    {
        using var buffer = new RecordBuffer();
        RecordReader records = ReadRecords(buffer);
        records.MoveNext();
        return records.Current.Offset;
    }

    private bool HasFlag(int bit) => !IsLegacy && (Attributes & bit) != 0;

    private int Int32At(int at) => BinaryPrimitives.ReadInt32BigEndian(Bytes[at..]);

    private long Int64At(int at) => BinaryPrimitives.ReadInt64BigEndian(Bytes[at..]);
}
