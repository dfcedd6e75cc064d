namespace Tickwire.CompilerServices;

// The fields of a message or an entry that has unknown ones.
internal static partial class FixOrder<T, TSource>
{
    /// <summary>Keeps the order of the input, since a declared field may be part of a group that is not declared.</summary>
    private static void WriteAsRead(ref FixWriter writer, T value, FixLayout layout, FixSlot? lead, scoped ReadOnlySpan<byte> kept)
    {
        var slots = layout.Slots;
        Span<bool> isPlaced = stackalloc bool[slots.Length], isDone = stackalloc bool[slots.Length];
        int position = 0;
        while (KeptFields.TryRead(kept, ref position, out var field))
        {
            if (layout.FindTag(field.Tag) is { Data: null } slot)
            {
                isPlaced[slot.Ordinal] = true;
            }
        }

        CheckWhole(kept, position);
        if (lead is not null)
        {
            isDone[lead.Ordinal] = true;
        }

        WriteRest(ref writer, value, slots.AsSpan(0, layout.HeaderSlots), isDone, isPlaced);
        for (position = 0; KeptFields.TryRead(kept, ref position, out var field);)
        {
            var slot = layout.FindTag(field.Tag);
            if (layout.Envelope is not null && StandardTags.IsTrailer(field.Tag))
            {
                WriteRest(ref writer, value, slots.AsSpan(..^layout.TrailerSlots), isDone, isPlaced);
            }

            // An unknown field that has a declared one's tag is a date of zeros, a length far from its data, or a repeat.
            int start = writer.Position;
            if (slot is { Data: null } && !isDone[slot.Ordinal])
            {
                isDone[slot.Ordinal] = true;
                writer.WasAbsent = !field.IsPlace;
                TSource.Write(ref writer, value, slot);
                writer.WasAbsent = false;
                CheckCount(slot, writer.WrittenFrom(start), kept, position);
            }

            if (!field.IsPlace && writer.Position == start && !IsSpareLength(ref writer, value, slot, kept, position))
            {
                WriteUnknown(ref writer, layout, slot, field);
            }
        }

        WriteRest(ref writer, value, slots, isDone, isPlaced);
    }

    /// <summary>Writes the fields that were absent from the input, and have been set since.</summary>
    private static void WriteRest(ref FixWriter writer, T value, ReadOnlySpan<FixSlot> slots, scoped Span<bool> isDone, scoped Span<bool> isPlaced)
    {
        foreach (var slot in slots)
        {
            if (!isDone[slot.Ordinal] && !isPlaced[slot.Ordinal])
            {
                isDone[slot.Ordinal] = writer.WasAbsent = true;
                TSource.Write(ref writer, value, slot);
                writer.WasAbsent = false;
            }
        }
    }

    /// <summary>The unknown fields just after a group may be its last entry's, which they would not be after another.</summary>
    private static void CheckCount(FixSlot slot, scoped ReadOnlySpan<byte> written, scoped ReadOnlySpan<byte> kept, int position)
    {
        if (slot.Kind == FixKind.Group && KeptFields.TryRead(kept, ref position, out var count) && count is { IsPlace: true, Tag: > KeptFields.Counted }
            && KeptFields.TryRead(kept, ref position, out var next) && !next.IsPlace && !StandardTags.IsTrailer(next.Tag)
            && count.Tag - KeptFields.Counted != (written.IsEmpty ? 0 : FixScan.ParseCount(written[slot.KeyLength..written.IndexOf(FixScan.Soh)])))
        {
            throw WriteErrors.Cannot(
                $"{slot.Name} (tag {slot.Tag})",
                $"it has gained or lost entries, and the unknown tag {next.Tag} that followed it may be part of its last one; declare that tag in the entry or beside the group");
        }
    }

    /// <summary>Tells whether a kept field is the length of declared data, which writes its own.</summary>
    private static bool IsSpareLength(ref FixWriter writer, T value, FixSlot? slot, scoped ReadOnlySpan<byte> kept, int next) =>
        slot?.Data is { } data && !(KeptFields.TryRead(kept, ref next, out var following) && !following.IsPlace && following.Tag == data.Tag) && Has(ref writer, value, data);

    /// <summary>Keeps the dictionary's order, and puts each unknown field after the known one that it followed, and after the unknown ones before it.</summary>
    private static void WriteAroundKnown(ref FixWriter writer, T value, FixLayout layout, FixSlot? lead, scoped ReadOnlySpan<byte> kept)
    {
        // Nothing unknown goes inside the header or the trailer, where a peer that knows it as a field of the body would refuse it.
        int bodyEnd = layout.Slots.Length - layout.TrailerSlots, written = WriteKnown(ref writer, value, layout, lead, 0, layout.HeaderSlots), position = 0;
        while (KeptFields.TryRead(kept, ref position, out var field))
        {
            var known = layout.FindTag(field.Tag);
            if (field.IsPlace)
            {
                written = WriteKnown(ref writer, value, layout, lead, written, Math.Min(known is { Data: null } ? known.Ordinal + 1 : bodyEnd, bodyEnd));
            }
            else if (known is null || !Has(ref writer, value, known.Data ?? known))
            {
                WriteUnknown(ref writer, layout, known, field);
            }
            else if (known.Data is null && !(known.Kind is FixKind.Date or FixKind.Timestamp && FixTimeText.IsZeroDate(field.Value)))
            {
                throw WriteErrors.Cannot($"the unknown FIX field {field.Tag}", $"{known.Name} has that tag, and is set");
            }
        }

        CheckWhole(kept, position);
        WriteKnown(ref writer, value, layout, lead, written, layout.Slots.Length);
    }

    /// <returns>How many slots have been written now.</returns>
    private static int WriteKnown(ref FixWriter writer, T value, FixLayout layout, FixSlot? lead, int written, int until)
    {
        for (; written < until; written++)
        {
            if (layout.Slots[written] != lead)
            {
                TSource.Write(ref writer, value, layout.Slots[written]);
            }
        }

        return written;
    }

    private static void WriteUnknown(ref FixWriter writer, FixLayout layout, FixSlot? slot, scoped KeptField field)
    {
        if (field.Tag != StandardTags.BeginString || layout.Envelope is null)
        {
            writer.WriteUnknown(field.Tag, slot?.LengthTag ?? StandardTags.LengthOf(field.Tag), field.Value);
        }
    }

    private static void CheckWhole(ReadOnlySpan<byte> kept, int position)
    {
        if (position != kept.Length)
        {
            throw WriteErrors.Cannot("the unknown FIX fields", "the tagged field that holds them is damaged");
        }
    }
}
