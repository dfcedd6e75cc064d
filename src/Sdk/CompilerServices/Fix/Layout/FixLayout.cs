using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Tickwire.CompilerServices;

/// <summary>The fields of a message or of a group's entry, with components flattened, in the order in which they are written.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class FixLayout
{
    internal FixLayout(FixSlot[] slots)
    {
        Slots = slots;
        for (int ordinal = 0; ordinal < slots.Length; ordinal++)
        {
            (slots[ordinal].Ordinal, slots[ordinal].Cell) = (ordinal, Cells);
            Cells += slots[ordinal].Kind is FixKind.Data or FixKind.Group ? 2 : 1;
        }

        Table = new SlotTable([.. slots, .. slots.Where(slot => slot.LengthTag != 0).Select(data => new FixSlot(data.LengthTag, data.Name, FixKind.Length) { Data = data })]);
    }

    /// <summary>The slots, and those of the lengths of data.</summary>
    internal SlotTable Table { get; }

    internal FixSlot[] Slots { get; }

    /// <summary>How many cells a view needs.</summary>
    internal int Cells { get; }

    /// <summary>Whether these are only the fields that a user has declared, so that the others may form groups that we know nothing of.</summary>
    internal bool IsPartial { get; init; }

    /// <summary>How many slots at the start are the header's.</summary>
    internal int HeaderSlots { get; init; }

    /// <summary>How many slots at the end are the trailer's.</summary>
    internal int TrailerSlots { get; init; }

    /// <summary>What a message starts with, or null for an entry.</summary>
    internal FixEnvelope? Envelope { get; init; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal FixSlot? Find(ulong key) => Table.Find(key);

    internal FixSlot? FindTag(int tag) => tag is > 0 and <= FixScan.HighestKeyedTag ? Find(FixScan.KeyOf(tag)) : null;
}
