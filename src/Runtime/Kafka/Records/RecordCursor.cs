using System.Buffers.Binary;

namespace Tickwire.Kafka;

/// <summary>Reads the fields of one record, and says where a bad one is.</summary>
/// <param name="bytes">The records of the batch, inflated.</param>
/// <param name="position">Where the record starts in them.</param>
/// <param name="place">Which record it is.</param>
internal ref struct RecordCursor(ReadOnlySpan<byte> bytes, int position, RecordPlace place)
{
    private ReadOnlySpan<byte> _bytes = bytes;
    private int _position = position;

    public readonly int Position => _position;

    public readonly ReadOnlySpan<byte> Rest => _bytes[_position..];

    /// <summary>Ends the record this many bytes further on.</summary>
    public void Limit(int length)
    {
        if ((uint)length > (uint)Rest.Length)
        {
            throw place.BadLength(_position, "Length", length, Rest.Length);
        }

        _bytes = _bytes[..(_position + length)];
    }

    public readonly void End()
    {
        if (_position != _bytes.Length)
        {
            throw place.Fault(_position, "Length", "the record is longer than its fields");
        }
    }

    public byte ReadByte(string field) => Take(1, field)[0];

    public int ReadInt32(string field) => BinaryPrimitives.ReadInt32BigEndian(Take(sizeof(int), field));

    public long ReadInt64(string field) => BinaryPrimitives.ReadInt64BigEndian(Take(sizeof(long), field));

    public long ReadVarlong(string field) =>
        ZigZag.TryRead(_bytes, ref _position, out long value) ? value : throw place.Fault(_position, field, "the varint is cut short or too long");

    public int ReadVarint(string field)
    {
        int start = _position;
        long value = ReadVarlong(field);
        return value == (int)value ? (int)value : throw place.Fault(start, field, "the varint has more than 32 bits");
    }

    public ReadOnlySpan<byte> TakeNullable(int length, string field, out bool isNull)
    {
        isNull = length == -1;
        return isNull ? default : Take(length, field);
    }

    public ReadOnlySpan<byte> Take(int length, string field)
    {
        if ((uint)length > (uint)(_bytes.Length - _position))
        {
            throw place.BadLength(_position, field, length, _bytes.Length - _position);
        }

        _position += length;
        return _bytes.Slice(_position - length, length);
    }
}
