using System.ComponentModel;

namespace Tickwire.CompilerServices;

/// <summary>A collection of a user's structs, as a repeating group.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct FixGroupCodec<TCollection, TShape, T> : IFixCodec<TCollection>
    where TShape : ICollectionShape<TCollection, T>
    where T : IFixRecord<T>
{
    static bool IFixCodec<TCollection>.TryRead(ref FixRecordReader reader, scoped ref TCollection value)
    {
        // The walk over the group's owner has counted the entries, and found their end.
        int countEnd = reader.Input.EndOf(reader.Position);
        FixNumberText.TryParse(ref reader.Input.Start, reader.Position, countEnd, out long count);
        if (TShape.TryResize(ref value, (int)count, out var slots))
        {
            return TryReadEntries(ref reader, countEnd + 1, slots);
        }

        var buffer = default(ItemBuffer<T>);
        slots = buffer.Take((int)count);
        bool valid = TryReadEntries(ref reader, countEnd + 1, slots) && (TShape.TryFill(ref value, slots) || WireFault.Record(reader.Position, "an entry comes twice"));
        buffer.Release();
        return valid;
    }

    static void IFixCodec<TCollection>.Write(ref FixWriter writer, TCollection value)
    {
        var buffer = default(ItemBuffer<T>);
        FixOrder<T, RecordSource<T>>.WriteGroup(ref writer, writer.Slot, StructFields.IsNull(value) ? throw WriteErrors.Null(writer.Slot.Name) : TShape.Items(value, ref buffer));
        buffer.Release();
    }

    private static bool TryReadEntries(ref FixRecordReader owner, int position, scoped Span<T> entries)
    {
        var layout = T.FixLayout;
        var input = new FixInput(owner.Input.Bytes, owner.End, owner.Input.IsUtf8, int.MaxValue, mayBeInUnknownGroup: true) { Kept = new KeptFieldsBuilder(stackalloc byte[FixRecords.KeptBytes]) };
        var reader = new FixRecordReader(input, layout, stackalloc int[layout.Cells]);
        ulong delimiter = input.KeyAt(position);
        int index = 0;
        while (index < entries.Length && (position = reader.Walk(position, delimiter)) >= 0 && T.ReadFix(ref reader, ref entries[index]!) >= 0)
        {
            reader.Input.Kept.DropTo(default);
            index++;
        }

        reader.Input.Kept.Release();
        return index == entries.Length || WireFault.AtIndex(index);
    }
}
