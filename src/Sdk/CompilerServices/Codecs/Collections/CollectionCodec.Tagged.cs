namespace Tickwire.CompilerServices;

// A compact array. An item that is itself an array stands alone in a struct, whose empty tag section follows it.
public readonly partial struct CollectionCodec<TCollection, TShape, T, TItem>
{
    private const int MostItemsOnTrust = 4096;

    static bool IValueCodec<TCollection>.IsArray => true;

    static void IValueCodec<TCollection>.Write(ref WireWriter writer, TCollection value, string field)
    {
        var buffer = default(ItemBuffer<T>);
        var items = StructFields.IsNull(value) ? throw WriteErrors.Null(field) : TShape.Items(value, ref buffer);
        writer.WriteCount(items.Length, compact: true);
        if (TItem.IsBigEndianBits)
        {
            writer.WriteBigEndian(items);
        }
        else
        {
            bool wrapped = TItem.IsArray;
            foreach (var item in items)
            {
                TItem.Write(ref writer, item, field);
                if (wrapped)
                {
                    writer.WriteByte(0);
                }
            }
        }

        buffer.Release();
    }

    static bool IValueCodec<TCollection>.TryRead(ref WireReader reader, scoped ref TCollection value)
    {
        int start = reader.Position;
        if (!reader.TryReadCount(compact: true, nullable: false, TItem.MinSize, out int count))
        {
            return false;
        }

        // Nested collections could each claim the same remaining bytes, so the items of a large one are checked before room is made.
        var ahead = reader;
        if (count > MostItemsOnTrust && TItem.MinSize == 1 && !TItem.IsBigEndianBits && !TrySkipItems(ref ahead, count))
        {
            return false;
        }

        if (TShape.TryResize(ref value, count, out var slots))
        {
            return TryReadItems(ref reader, slots);
        }

        var buffer = default(ItemBuffer<T>);
        ReusableItems(value, ref buffer);
        slots = buffer.Take(count);
        bool valid = TryReadItems(ref reader, slots) && TryFill(ref value, slots, start);
        buffer.Release();
        return valid;
    }

    static bool IValueCodec<TCollection>.TrySkip(ref WireReader reader)
    {
        if (TItem.IsBigEndianBits)
        {
            return reader.TrySkipItems(TItem.MinSize);
        }

        return reader.TryReadCount(compact: true, nullable: false, TItem.MinSize, out int count) && TrySkipItems(ref reader, count);
    }

    private static bool TrySkipItems(ref WireReader reader, int count)
    {
        for (int index = 0; index < count; index++)
        {
            if (!TItem.TrySkip(ref reader) || (TItem.IsArray && !reader.TryReadNoFields()))
            {
                return WireFault.AtIndex(index);
            }
        }

        return true;
    }

    private static bool TryReadItems(ref WireReader reader, scoped Span<T> slots)
    {
        if (TItem.IsBigEndianBits)
        {
            reader.ReadBigEndian(slots);
            return true;
        }

        bool wrapped = TItem.IsArray;
        for (int index = 0; index < slots.Length; index++)
        {
            if (!TItem.TryRead(ref reader, ref slots[index]) || (wrapped && !reader.TryReadNoFields()))
            {
                return WireFault.AtIndex(index);
            }
        }

        return true;
    }

    /// <summary>Gives slots to read into, holding what may be reused of a collection's items.</summary>
    private static Span<T> ReusableItems(TCollection held, scoped ref ItemBuffer<T> buffer)
    {
        if (StructFields.IsNull(held) || !(TShape.OwnsItems || typeof(T) == typeof(string)))
        {
            return [];
        }

        var items = TShape.Items(held, ref buffer);
        var slots = buffer.Take(items.Length);
        items.CopyTo(slots);
        return slots;
    }

    private static bool TryFill(scoped ref TCollection value, scoped ReadOnlySpan<T> items, int offset) =>
        TShape.TryFill(ref value, items) || WireFault.Record(offset, "an item or a key comes twice");
}
