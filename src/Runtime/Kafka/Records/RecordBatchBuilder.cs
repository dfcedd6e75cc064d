using System.Buffers;
using System.Buffers.Binary;

namespace Tickwire.Kafka;

/// <summary>Builds v2 batches, one after another, in memory from the shared pool. It is not thread-safe.</summary>
public sealed class RecordBatchBuilder : IDisposable
{
    // The header, followed by the records as they are before compression.
    private readonly PooledBytes _plain = new();
    private readonly PooledBytes _compressed = new();
    private readonly Deflater _deflater = new();
    private readonly RecordWriter _records;
    private bool _isCopy;
    private bool _isDisposed;
    private long _nextOffsetDelta;

    /// <summary>Makes a builder, which is ready for <see cref="Begin"/> or <see cref="BeginLike"/>.</summary>
    public RecordBatchBuilder() => _records = new RecordWriter(_plain);

    /// <summary>The number of records in the batch so far.</summary>
    public int Count { get; private set; }

    private RecordBatch Header => new(_plain.Written, 0);

    /// <summary>Starts a new batch, and drops the one before.</summary>
    /// <param name="options">Its header. The last offset and the timestamps come from the records.</param>
    public void Begin(RecordBatchOptions options)
    {
        if (options.Compression is < Compression.None or > Compression.Zstd)
        {
            throw new ArgumentOutOfRangeException(nameof(options), options.Compression, "There is no such compression.");
        }

        int attributes = (int)options.Compression
            | (options.LogAppendTime is null ? 0 : BatchLayout.LogAppendTimeBit)
            | (options.IsTransactional ? BatchLayout.TransactionalBit : 0)
            | (options.IsControl ? BatchLayout.ControlBit : 0)
            | (options.DeleteHorizon is null ? 0 : BatchLayout.DeleteHorizonBit);

        Span<byte> header = Reset(isCopy: false);
        BinaryPrimitives.WriteInt64BigEndian(header[BatchLayout.Offset..], options.BaseOffset);
        BinaryPrimitives.WriteInt32BigEndian(header[BatchLayout.PartitionLeaderEpoch..], options.PartitionLeaderEpoch);
        header[BatchLayout.Magic] = BatchLayout.CurrentMagic;
        BinaryPrimitives.WriteInt16BigEndian(header[BatchLayout.Attributes..], (short)attributes);
        BinaryPrimitives.WriteInt32BigEndian(header[BatchLayout.LastOffsetDelta..], 0);
        BinaryPrimitives.WriteInt64BigEndian(header[BatchLayout.BaseTimestamp..], options.DeleteHorizon ?? BatchLayout.NoTimestamp);
        BinaryPrimitives.WriteInt64BigEndian(header[BatchLayout.MaxTimestamp..], options.LogAppendTime ?? BatchLayout.NoTimestamp);
        BinaryPrimitives.WriteInt64BigEndian(header[BatchLayout.ProducerId..], options.ProducerId);
        BinaryPrimitives.WriteInt16BigEndian(header[BatchLayout.ProducerEpoch..], options.ProducerEpoch);
        BinaryPrimitives.WriteInt32BigEndian(header[BatchLayout.BaseSequence..], options.BaseSequence);
    }

    /// <summary>Starts a batch that has the whole header of another and none of its records, and drops the one before.</summary>
    /// <param name="batch">A v2 batch. Its last offset and latest timestamp stay, even if those records are left out.</param>
    /// <exception cref="ArgumentException">The batch is a legacy message.</exception>
    public void BeginLike(RecordBatch batch)
    {
        if (batch.IsLegacy)
        {
            throw new ArgumentException($"A message of magic {batch.Magic} has no batch header to keep.", nameof(batch));
        }

        batch.Bytes[..BatchLayout.HeaderSize].CopyTo(Reset(isCopy: true));
    }

    /// <summary>Adds a new record.</summary>
    /// <param name="timestamp">Its time, in Unix milliseconds, or -1.</param>
    /// <param name="key">Its key.</param>
    /// <param name="value">Its value.</param>
    /// <param name="isKeyNull">Whether it has no key, whatever <paramref name="key"/> holds.</param>
    /// <param name="isValueNull">Whether it has no value, whatever <paramref name="value"/> holds.</param>
    /// <param name="offset">Its offset, if that is not the next one.</param>
    /// <exception cref="ArgumentOutOfRangeException">The offset is not after the last record's, or is too far from the batch's.</exception>
    public void Add(long timestamp, ReadOnlySpan<byte> key, ReadOnlySpan<byte> value, bool isKeyNull = false, bool isValueNull = false, long? offset = null)
    {
        EnsureBegun();
        int offsetDelta = Admit(offset - Header.BaseOffset ?? _nextOffsetDelta, timestamp);
        Append(0, timestamp - Header.BaseTimestamp, offsetDelta, key, isKeyNull, value, isValueNull);
    }

    /// <summary>Adds a record with the offset delta, timestamp, attributes, key and value of another, and none of its headers.</summary>
    /// <param name="record">The record. After <see cref="BeginLike"/>, it must be one of that batch. A legacy message takes the next offset.</param>
    /// <exception cref="ArgumentException">The record is of another batch than that one, or its offset is not after the last record's.</exception>
    public void AddLike(RecordView record) => AddLike(record, record.Key, record.Value);

    /// <summary>Adds a record with the offset delta, timestamp and attributes of another, and none of its headers.</summary>
    /// <param name="record">The record. After <see cref="BeginLike"/>, it must be one of that batch. A legacy message takes the next offset.</param>
    /// <param name="key">The new key, unless the record's is null.</param>
    /// <param name="value">The new value, unless the record's is null.</param>
    /// <exception cref="ArgumentException">The record is of another batch than that one, or its offset is not after the last record's.</exception>
    public void AddLike(RecordView record, ReadOnlySpan<byte> key, ReadOnlySpan<byte> value)
    {
        EnsureBegun();
        (int offsetDelta, long timestampDelta) = (record.OffsetDelta, record.TimestampDelta);
        if (!_isCopy || record.IsLegacy)
        {
            offsetDelta = Admit(record.IsLegacy ? _nextOffsetDelta : offsetDelta, record.Timestamp);
            timestampDelta = record.Timestamp - Header.BaseTimestamp;
        }
        else if (!CountsFromHeader(record))
        {
            throw new ArgumentException($"The record is not of the batch that {nameof(BeginLike)} was given, so its offset or its time would change.", nameof(record));
        }

        Append(record.Attributes, timestampDelta, offsetDelta, key, record.IsKeyNull, value, record.IsValueNull);
    }

    /// <summary>Adds a header to the record that was added last.</summary>
    /// <param name="key">Its key, in UTF-8.</param>
    /// <param name="value">Its value.</param>
    public void AddHeader(ReadOnlySpan<byte> key, ReadOnlySpan<byte> value) => AddHeader(new RecordHeaderView { Key = key, Value = value });

    /// <summary>Adds a header whose value is null to the record that was added last.</summary>
    /// <param name="key">Its key, in UTF-8.</param>
    public void AddNullHeader(ReadOnlySpan<byte> key) => AddHeader(new RecordHeaderView { Key = key, IsValueNull = true });

    /// <summary>Adds a copy of a header to the record that was added last.</summary>
    /// <param name="header">The header.</param>
    public void AddHeader(RecordHeaderView header)
    {
        EnsureBegun();
        if (Count == 0)
        {
            throw new InvalidOperationException("A header belongs to a record. Add one first.");
        }

        _records.AddHeader(header.Key, header.Value, header.IsValueNull);
    }

    /// <summary>Compresses the batch and writes it, with its length, count and CRC. The builder still holds it afterwards.</summary>
    /// <remarks>A batch with no records is written uncompressed, as a broker's cleaner writes it.</remarks>
    /// <param name="output">Where the batch goes.</param>
    public void WriteTo(IBufferWriter<byte> output)
    {
        ArgumentNullException.ThrowIfNull(output);
        EnsureBegun();
        Span<byte> batch = _plain.Written;
        if (Header.Compression != Compression.None)
        {
            _compressed.Clear();
            _compressed.Append(batch[..BatchLayout.HeaderSize]);
            if (Count == 0)
            {
                _compressed.Written[BatchLayout.Attributes + 1] &= unchecked((byte)~BatchLayout.CompressionBits);
            }
            else
            {
                _deflater.Deflate(Header.Compression, batch[BatchLayout.HeaderSize..], _compressed);
            }

            batch = _compressed.Written;
        }

        BinaryPrimitives.WriteInt32BigEndian(batch[BatchLayout.Length..], batch.Length - BatchLayout.LengthEnd);
        BinaryPrimitives.WriteInt32BigEndian(batch[BatchLayout.RecordCount..], Count);
        BinaryPrimitives.WriteUInt32BigEndian(batch[BatchLayout.Crc..], Checksums.Crc32C(batch[BatchLayout.Attributes..]));
        output.Write(batch);
    }

    /// <summary>Gives the memory back.</summary>
    public void Dispose()
    {
        _isDisposed = true;
        _plain.Dispose();
        _compressed.Dispose();
        _deflater.Dispose();
    }

    private Span<byte> Reset(bool isCopy)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        (_isCopy, _nextOffsetDelta, Count) = (isCopy, 0, 0);
        _plain.Clear();
        _plain.GetSpan(BatchLayout.HeaderSize);
        _plain.Advance(BatchLayout.HeaderSize);
        return _plain.Written;
    }

    private void EnsureBegun()
    {
        if (_plain.Length == 0)
        {
            ObjectDisposedException.ThrowIf(_isDisposed, this);
            throw new InvalidOperationException($"No batch is begun. Call {nameof(Begin)} or {nameof(BeginLike)} first.");
        }
    }

    private bool CountsFromHeader(RecordView record)
    {
        RecordBatch header = Header;
        return record.Offset == header.StatedOffset + record.OffsetDelta
            && record.Timestamp == (header.TimestampType == TimestampType.LogAppendTime ? header.MaxTimestamp : header.BaseTimestamp + record.TimestampDelta);
    }

    /// <summary>Makes the header cover a record that it does not know of, and returns the record's offset delta.</summary>
    private int Admit(long offset, long timestamp)
    {
        RecordBatch header = Header;
        if (offset < _nextOffsetDelta || offset > int.MaxValue)
        {
            throw new ArgumentOutOfRangeException(
                nameof(offset), header.BaseOffset + offset, $"The next offset must be from {header.BaseOffset + _nextOffsetDelta} to {header.BaseOffset + int.MaxValue}.");
        }

        Span<byte> bytes = _plain.Written;
        if (offset > header.LastOffset - header.BaseOffset)
        {
            BinaryPrimitives.WriteInt32BigEndian(bytes[BatchLayout.LastOffsetDelta..], (int)offset);
        }

        if (Count == 0 && !_isCopy && header.DeleteHorizon is null)
        {
            BinaryPrimitives.WriteInt64BigEndian(bytes[BatchLayout.BaseTimestamp..], timestamp);
        }

        if (header.TimestampType == TimestampType.CreateTime && timestamp > header.MaxTimestamp)
        {
            BinaryPrimitives.WriteInt64BigEndian(bytes[BatchLayout.MaxTimestamp..], timestamp);
        }

        return (int)offset;
    }

    private void Append(byte attributes, long timestampDelta, int offsetDelta, ReadOnlySpan<byte> key, bool isKeyNull, ReadOnlySpan<byte> value, bool isValueNull)
    {
        _records.Add(attributes, timestampDelta, offsetDelta, key, isKeyNull, value, isValueNull);
        _nextOffsetDelta = offsetDelta + 1L;
        Count++;
    }
}
