namespace Tickwire.Kafka;

/// <summary>Appends v2 records. The last one is whole at all times, and can still be given headers.</summary>
internal sealed class RecordWriter(PooledBytes output)
{
    private int _lengthAt;
    private int _length;
    private int _headerCountAt;
    private int _headerCount;

    public void Add(byte attributes, long timestampDelta, int offsetDelta, ReadOnlySpan<byte> key, bool isKeyNull, ReadOnlySpan<byte> value, bool isValueNull)
    {
        int length = checked(1 + ZigZag.SizeOf(timestampDelta) + ZigZag.SizeOf(offsetDelta) + SizeOf(key, isKeyNull) + SizeOf(value, isValueNull) + 1);
        Span<byte> room = output.GetSpan(checked(ZigZag.MaxSize + length));
        int at = ZigZag.Write(room, length);
        room[at++] = attributes;
        at += ZigZag.Write(room[at..], timestampDelta);
        at += ZigZag.Write(room[at..], offsetDelta);
        at += Write(room[at..], key, isKeyNull);
        at += Write(room[at..], value, isValueNull);
        room[at] = 0;

        (_lengthAt, _length) = (output.Length, length);
        (_headerCountAt, _headerCount) = (output.Length + at, 0);
        output.Advance(at + 1);
    }

    public void AddHeader(ReadOnlySpan<byte> key, ReadOnlySpan<byte> value, bool isValueNull)
    {
        int size = checked(SizeOf(key, isNull: false) + SizeOf(value, isValueNull));
        Span<byte> room = output.GetSpan(size);
        Write(room[Write(room, key, isNull: false)..], value, isValueNull);
        output.Advance(size);

        size += Increase(_headerCountAt, ref _headerCount, 1);
        _headerCountAt += Increase(_lengthAt, ref _length, size);
    }

    private static int SizeOf(ReadOnlySpan<byte> bytes, bool isNull) => isNull ? 1 : checked(ZigZag.SizeOf(bytes.Length) + bytes.Length);

    private static int Write(Span<byte> room, ReadOnlySpan<byte> bytes, bool isNull)
    {
        if (isNull)
        {
            return ZigZag.Write(room, -1);
        }

        int prefix = ZigZag.Write(room, bytes.Length);
        bytes.CopyTo(room[prefix..]);
        return prefix + bytes.Length;
    }

    /// <summary>Adds to a varint that is written already, and returns the bytes by which it grew.</summary>
    private int Increase(int position, ref int value, int amount)
    {
        int growth = ZigZag.SizeOf(value + amount) - ZigZag.SizeOf(value);
        if (growth > 0)
        {
            output.Insert(position, growth);
        }

        value += amount;
        ZigZag.Write(output.Written[position..], value);
        return growth;
    }
}
