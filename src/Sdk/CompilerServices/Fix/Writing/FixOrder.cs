using System.Runtime.CompilerServices;

namespace Tickwire.CompilerServices;

/// <summary>How <see cref="FixOrder{T, TSource}"/> gets at a message or an entry.</summary>
internal interface IFixSource<T>
{
    /// <summary>Writes one field, if it is set.</summary>
    static abstract void Write(ref FixWriter writer, T value, FixSlot slot);

    static abstract ReadOnlySpan<byte> KeptOf(T value);
}

/// <summary>Writes fields in an order that reads back the same: unknown ones near where they stood, and one delimiter first in every entry.</summary>
internal static class FixOrder<T, TSource>
    where TSource : IFixSource<T>
{
    public static void WriteMessage(ref FixWriter writer, T value, FixLayout layout)
    {
        var envelope = layout.Envelope!;
        writer.Begin(envelope);
        WriteFields(ref writer, value, layout, lead: null);

        var kept = TSource.KeptOf(value);
        for (int position = 0; KeptFields.TryRead(kept, ref position, out var field);)
        {
            if (field is { Tag: StandardTags.BeginString, IsPlace: false })
            {
                EndAs(ref writer, field.Value);
                return;
            }
        }

        writer.End(envelope.Opening);
    }

    public static void WriteGroup(ref FixWriter writer, FixSlot slot, scoped ReadOnlySpan<T> entries)
    {
        if (entries.IsEmpty && slot.OmitsEmpty)
        {
            return;
        }

        writer.BeginGroup(slot, entries.Length);
        if (!writer.IsProbing && !entries.IsEmpty)
        {
            var lead = ChooseLead(ref writer, slot, entries);
            foreach (var entry in entries)
            {
                WriteFields(ref writer, entry, slot.Entries, lead);
            }
        }

        writer.EndGroup();
    }

    private static void EndAs(ref FixWriter writer, scoped ReadOnlySpan<byte> beginString)
    {
        if (beginString.Length is 0 or > FixFrame.LongestBeginString || beginString.ContainsAny(FixScan.Soh, (byte)'='))
        {
            throw WriteErrors.Cannot("the unknown FIX field 8", "it is not a BeginString");
        }

        Span<byte> opening = stackalloc byte[beginString.Length + "8=|9=".Length];
        "8="u8.CopyTo(opening);
        beginString.CopyTo(opening[2..]);
        "\u00019="u8.CopyTo(opening[^3..]);
        writer.End(opening);
    }

    /// <returns>The field that every entry has and is to start with, or null if all start with one unknown field.</returns>
    private static FixSlot? ChooseLead(ref FixWriter writer, FixSlot group, scoped ReadOnlySpan<T> entries)
    {
        var layout = group.Entries;
        var first = FirstKept(entries[0], group);
        bool startsUnknown = first is { IsPlace: false, Tag: > 0 };
        foreach (var entry in entries)
        {
            startsUnknown &= FirstKept(entry, group) is { IsPlace: false } other && other.Tag == first.Tag;
        }

        if (startsUnknown)
        {
            return null;
        }

        // A partial layout need not declare its fields in the dictionary's order, so what the venue sent is the better guide.
        if (layout.IsPartial && first.IsPlace && layout.FindTag(first.Tag) is { Data: null } sent && AllHave(ref writer, entries, sent))
        {
            return sent;
        }

        foreach (var slot in layout.Slots)
        {
            if (AllHave(ref writer, entries, slot))
            {
                return slot;
            }
        }

        throw WriteErrors.Cannot($"{group.Name} (tag {group.Tag})", $"no field is set in every entry, so no reader could tell them apart; set {layout.Slots.FirstOrDefault()?.Name ?? "one"} in each");
    }

    private static KeptField FirstKept(T entry, FixSlot group)
    {
        int position = 0;
        KeptFields.TryRead(TSource.KeptOf(StructFields.IsNull(entry) ? throw WriteErrors.Null(group.Name) : entry), ref position, out var field);
        return field;
    }

    private static bool AllHave(ref FixWriter writer, scoped ReadOnlySpan<T> entries, FixSlot slot)
    {
        foreach (var entry in entries)
        {
            if (!Has(ref writer, entry, slot))
            {
                return false;
            }
        }

        return true;
    }

    private static bool Has(ref FixWriter writer, T value, FixSlot slot)
    {
        int start = writer.Position;
        writer.IsProbing = true;
        TSource.Write(ref writer, value, slot);
        bool isSet = writer.Position > start;
        (writer.Position, writer.IsProbing) = (start, false);
        return isSet;
    }

    private static void WriteFields(ref FixWriter writer, T value, FixLayout layout, FixSlot? lead)
    {
        if (lead is not null)
        {
            TSource.Write(ref writer, value, lead);
        }

        var kept = TSource.KeptOf(value);
        if (kept.IsEmpty)
        {
            foreach (var slot in layout.Slots)
            {
                if (slot != lead)
                {
                    TSource.Write(ref writer, value, slot);
                }
            }
        }
        else if (layout.IsPartial)
        {
            WriteAsRead(ref writer, value, layout, lead, kept);
        }
        else
        {
            WriteAroundKnown(ref writer, value, layout, lead, kept);
        }
    }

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
                TSource.Write(ref writer, value, slot);
            }

            if (!field.IsPlace && writer.Position == start && !IsSpareLength(ref writer, value, slot, kept, position))
            {
                WriteUnknown(ref writer, layout, slot, field);
            }
        }

        WriteRest(ref writer, value, slots, isDone, isPlaced);
    }

    private static void WriteRest(ref FixWriter writer, T value, ReadOnlySpan<FixSlot> slots, scoped Span<bool> isDone, scoped Span<bool> isPlaced)
    {
        foreach (var slot in slots)
        {
            if (!isDone[slot.Ordinal] && !isPlaced[slot.Ordinal])
            {
                isDone[slot.Ordinal] = true;
                TSource.Write(ref writer, value, slot);
            }
        }
    }

    /// <summary>Keeps the dictionary's order, and puts each run of unknown fields after the known field that it followed.</summary>
    private static void WriteAroundKnown(ref FixWriter writer, T value, FixLayout layout, FixSlot? lead, scoped ReadOnlySpan<byte> kept)
    {
        // For each gap between two slots, the part of the kept fields that has its runs.
        var slots = layout.Slots;
        Span<(int Start, int End)> parts = stackalloc (int, int)[slots.Length + 1];
        int position = 0;
        for (int gap = layout.HeaderSlots, runStart = 0, start = 0; KeptFields.TryRead(kept, ref position, out var field); start = position)
        {
            (gap, runStart) = field.IsPlace ? (GapAfter(layout, field.Tag), start) : (gap, runStart);
            parts[gap] = (parts[gap].End == 0 ? runStart : parts[gap].Start, position);
        }

        CheckWhole(kept, position);
        for (int gap = 0; gap <= slots.Length; gap++)
        {
            bool isInGap = true;
            for (position = parts[gap].Start; position < parts[gap].End && KeptFields.TryRead(kept, ref position, out var field);)
            {
                isInGap = field.IsPlace ? GapAfter(layout, field.Tag) == gap : isInGap;
                if (isInGap && !field.IsPlace && layout.FindTag(field.Tag) is var known && (known is null || !Has(ref writer, value, known.Data ?? known)))
                {
                    WriteUnknown(ref writer, layout, known, field);
                }
            }

            if (gap < slots.Length && slots[gap] != lead)
            {
                TSource.Write(ref writer, value, slots[gap]);
            }
        }
    }

    // Nothing unknown goes inside the header or the trailer, where a peer that knows it as a field of the body would refuse it.
    private static int GapAfter(FixLayout layout, int tag) =>
        Math.Clamp(layout.FindTag(tag) is { Data: null } slot ? slot.Ordinal + 1 : int.MaxValue, layout.HeaderSlots, layout.Slots.Length - layout.TrailerSlots);

    /// <summary>Tells whether a kept field is the length of declared data, which writes its own.</summary>
    private static bool IsSpareLength(ref FixWriter writer, T value, FixSlot? slot, scoped ReadOnlySpan<byte> kept, int next) =>
        slot?.Data is { } data && !(KeptFields.TryRead(kept, ref next, out var following) && !following.IsPlace && following.Tag == data.Tag) && Has(ref writer, value, data);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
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
