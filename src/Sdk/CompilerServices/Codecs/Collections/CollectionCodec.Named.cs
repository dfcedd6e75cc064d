namespace Tickwire.CompilerServices;

// An array, or a map if the items are entries.
public readonly partial struct CollectionCodec<TCollection, TShape, T, TItem>
{
    static void IValueCodec<TCollection>.WriteNamed(ref NamedWriter writer, TCollection value, string field)
    {
        var buffer = default(ItemBuffer<T>);
        var items = StructFields.IsNull(value) ? throw WriteErrors.Null(field) : TShape.Items(value, ref buffer);
        var container = writer.BeginItems(items.Length, TItem.IsEntry);
        foreach (var item in items)
        {
            writer.NextItem(ref container);
            TItem.WriteNamed(ref writer, item, field);
        }

        writer.EndItems(container);
        buffer.Release();
    }

    static bool IValueCodec<TCollection>.TryReadNamed(ref NamedReader reader, scoped ref TCollection value)
    {
        int start = reader.Position;
        if (!reader.TryBeginItems(out var container, TItem.IsEntry))
        {
            return false;
        }

        // JSON does not state a count, and MessagePack's may be a lie, so room is made as the items come.
        var buffer = default(ItemBuffer<T>);
        bool inPlace = TShape.GrowsInPlace && !StructFields.IsNull(value), valid;
        var slots = inPlace && TShape.TryResize(ref value, TShape.Items(value, ref buffer).Length, out var held) ? held : ReusableItems(value, ref buffer);
        int count = 0;
        for (; (valid = reader.TryNextItem(ref container, out bool found)) && found; count++)
        {
            if (count == slots.Length && !(inPlace && TShape.TryResize(ref value, count + 1, out slots)))
            {
                slots = buffer.Take(Math.Max(16, 2 * count));
            }

            if (!TItem.TryReadNamed(ref reader, ref slots[count]))
            {
                valid = WireFault.AtIndex(count);
                break;
            }
        }

        valid = valid && (inPlace ? TShape.TryResize(ref value, count, out _) : TryFill(ref value, slots[..count], start));
        buffer.Release();
        return valid;
    }
}
