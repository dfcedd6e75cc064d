namespace Tickwire.Kafka;

/// <summary>The message sets of magic 0 and 1. A compressed one is a wrapper: a message whose value is a set of others.</summary>
internal static class LegacyMessages
{
    public static RecordReader Open(RecordBatch batch, RecordBuffer buffer)
    {
        if (batch.Compression == Compression.None)
        {
            return new RecordReader(batch, batch.Bytes, count: 1, baseOffset: 0);
        }

        int position = 0;
        RecordView wrapper = Read(batch.Bytes, ref position, new RecordPlace(batch.Position, IsInflated: false, 0), batch.Magic, batch.Compression);
        ReadOnlySpan<byte> messages = buffer.Inflate(batch, batch.Bytes.Length - wrapper.Value.Length);

        // A wrapper has no count, and in magic 1 its offset is that of its last message, from which the others count back.
        RecordPlace place = RecordPlace.FirstOf(batch);
        long lastOffset;
        position = 0;
        do
        {
            lastOffset = Read(messages, ref position, place, batch.Magic, Compression.None).Offset;
            place = place.Next;
        }
        while (position < messages.Length);

        // Some producers leave a wrapper's offset at 0.
        bool isRelative = batch.Magic == 1 && batch.StatedOffset != 0;
        if (isRelative && batch.StatedOffset < lastOffset)
        {
            throw new WireFormatException(batch.Position, "RecordBatch.LastOffset", $"the wrapper's offset {batch.StatedOffset} is below its last message's, {lastOffset}");
        }

        return new RecordReader(batch, messages, place.Index, isRelative ? batch.StatedOffset - lastOffset : 0);
    }

    /// <summary>Reads a message as it stands, with no regard to a wrapper's offset or time.</summary>
    public static RecordView Read(ReadOnlySpan<byte> messages, scoped ref int position, RecordPlace place, byte magic, Compression compression)
    {
        var cursor = new RecordCursor(messages, position, place);
        long offset = cursor.ReadInt64("Offset");
        cursor.Limit(cursor.ReadInt32("Length"));
        cursor.ReadInt32("Crc");
        if (cursor.ReadByte("Magic") != magic)
        {
            throw place.Fault(position + BatchLayout.Magic, "Magic", "the message's magic is not its wrapper's");
        }

        if ((Compression)(cursor.ReadByte("Attributes") & BatchLayout.CompressionBits) != compression)
        {
            throw place.Fault(position + BatchLayout.LegacyAttributes, "Attributes", "a wrapper holds another wrapper");
        }

        long timestamp = magic == 0 ? BatchLayout.NoTimestamp : cursor.ReadInt64("Timestamp");
        ReadOnlySpan<byte> key = cursor.TakeNullable(cursor.ReadInt32("Key"), "Key", out bool isKeyNull);
        ReadOnlySpan<byte> value = cursor.TakeNullable(cursor.ReadInt32("Value"), "Value", out bool isValueNull);
        cursor.End();
        position = cursor.Position;
        return new RecordView
        {
            Offset = offset,
            Timestamp = timestamp,
            Sequence = -1,
            Key = key,
            IsKeyNull = isKeyNull,
            Value = value,
            IsValueNull = isValueNull,
            IsLegacy = true,
        };
    }
}
