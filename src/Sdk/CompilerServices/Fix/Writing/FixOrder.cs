namespace Tickwire.CompilerServices;

/// <summary>How <see cref="FixOrder{T, TSource}"/> gets at a message or an entry.</summary>
internal interface IFixSource<T>
{
    /// <summary>Writes one field, if it is set.</summary>
    static abstract void Write(ref FixWriter writer, T value, FixSlot slot);

    static abstract ReadOnlySpan<byte> KeptOf(T value);
}

/// <summary>Writes fields in an order that reads back the same: unknown ones near where they stood, and one delimiter first in every entry.</summary>
internal static partial class FixOrder<T, TSource>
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

        writer.WasAbsent = false;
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
        var (allStartAlike, unknownDelimiter) = (first is { IsPlace: false, Tag: > 0 }, 0);
        foreach (var entry in entries)
        {
            var start = FirstKept(entry, group);
            allStartAlike &= !start.IsPlace && start.Tag == first.Tag;
            unknownDelimiter = start is { IsPlace: false, Tag: > 0 } && layout.FindTag(start.Tag) is null ? start.Tag : unknownDelimiter;
        }

        if (allStartAlike || unknownDelimiter != 0)
        {
            return allStartAlike ? null : throw WriteErrors.Cannot($"{group.Name} (tag {group.Tag})", $"its entries start with the unknown tag {unknownDelimiter}, which one of them lacks; declare that tag");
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
            WriteKnown(ref writer, value, layout, lead, 0, layout.Slots.Length);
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
}
