namespace Tickwire.Kafka;

/// <summary>Walks the records of a batch, checking each as it comes to it.</summary>
public ref struct RecordReader
{
    private readonly ReadOnlySpan<byte> _records;
    private readonly int _count;
    private readonly long _baseOffset;
    private readonly long _baseTimestamp;
    private readonly long? _logAppendTime;
    private readonly int _baseSequence;
    private readonly byte _magic;
    private readonly bool _isControl;
    private RecordPlace _place;
    private int _position;

    internal RecordReader(scoped RecordBatch batch, ReadOnlySpan<byte> records, int count, long baseOffset)
    {
        _records = records;
        _count = count;
        _baseOffset = baseOffset;
        _baseTimestamp = batch.BaseTimestamp;
        _logAppendTime = batch.TimestampType == TimestampType.LogAppendTime ? batch.MaxTimestamp : null;
        _baseSequence = batch.BaseSequence;
        _magic = batch.Magic;
        _isControl = batch.IsControl;
        _place = RecordPlace.FirstOf(batch);
    }

    /// <summary>The record that <see cref="MoveNext"/> found.</summary>
    public RecordView Current { get; private set; }

    /// <summary>Lets <c>foreach</c> walk the records.</summary>
    public readonly RecordReader GetEnumerator() => this;

    /// <summary>Moves to the next record.</summary>
    /// <returns>Whether there is one.</returns>
    /// <exception cref="WireFormatException">The record is malformed, or the batch has more or fewer than it says.</exception>
    public bool MoveNext()
    {
        if (_place.Index == _count)
        {
            return _position == _records.Length ? false : throw _place.Fault(_position, null, "the batch goes on after its last record");
        }

        if (_magic == BatchLayout.CurrentMagic)
        {
            ReadRecord();
        }
        else
        {
            RecordView message = LegacyMessages.Read(_records, ref _position, _place, _magic, Compression.None);
            Current = message with { Offset = _baseOffset + message.Offset, Timestamp = _logAppendTime ?? message.Timestamp };
        }

        _place = _place.Next;
        return true;
    }

    private void ReadRecord()
    {
        var cursor = new RecordCursor(_records, _position, _place);
        cursor.Limit(cursor.ReadVarint("Length"));
        byte attributes = cursor.ReadByte("Attributes");
        long timestampDelta = cursor.ReadVarlong("TimestampDelta");
        int offsetDelta = cursor.ReadVarint("OffsetDelta");
        ReadOnlySpan<byte> key = cursor.TakeNullable(cursor.ReadVarint("Key"), "Key", out bool isKeyNull);
        ReadOnlySpan<byte> value = cursor.TakeNullable(cursor.ReadVarint("Value"), "Value", out bool isValueNull);
        int headerCount = cursor.ReadVarint("Headers");
        ReadOnlySpan<byte> headers = cursor.Rest;
        if (headerCount < 0 || headerCount > headers.Length / 2)
        {
            throw _place.Fault(cursor.Position, "Headers", $"{headers.Length} bytes cannot hold {headerCount} headers");
        }

        for (int index = 0; index < headerCount; index++)
        {
            RecordHeaderReader.Read(ref cursor);
        }

        cursor.End();
        Current = new RecordView
        {
            Offset = _baseOffset + offsetDelta,
            Timestamp = _logAppendTime ?? _baseTimestamp + timestampDelta,

            // Sequence numbers wrap to 0.
            Sequence = _baseSequence < 0 ? -1 : (_baseSequence + offsetDelta) & int.MaxValue,
            Key = key,
            IsKeyNull = isKeyNull,
            Value = value,
            IsValueNull = isValueNull,
            HeaderCount = headerCount,
            HeaderBytes = headers,
            IsControl = _isControl,
            Attributes = attributes,
            OffsetDelta = offsetDelta,
            TimestampDelta = timestampDelta,
            Place = _place,
            Position = _position,
        };
        _position = cursor.Position;
    }
}
