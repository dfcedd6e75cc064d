using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tickwire.CompilerServices;

/// <summary>The fields of a message or of a group's entry, with components flattened, in the order in which they are written.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class FixLayout
{
    private const ulong Scatter = 0x9E3779B97F4A7C15;

    // Open addressing by key, so that reading never has to turn a known tag into a number.
    private readonly FixSlot?[] _table;
    private readonly int _shift;

    internal FixLayout(FixSlot[] slots)
    {
        Slots = slots;
        _table = new FixSlot?[BitOperations.RoundUpToPowerOf2((uint)(slots.Length * 4) + 8)];
        _shift = 64 - BitOperations.Log2((uint)_table.Length);
        for (int ordinal = 0; ordinal < slots.Length; ordinal++)
        {
            var slot = slots[ordinal];
            (slot.Ordinal, slot.Cell) = (ordinal, Cells);
            Cells += slot.Kind is FixKind.Data or FixKind.Group ? 2 : 1;
            Add(slot);
            if (slot.LengthTag != 0)
            {
                Add(new FixSlot(slot.LengthTag, slot.Name, FixKind.Length) { Data = slot });
            }
        }
    }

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
    internal FixSlot? Find(ulong key)
    {
        for (int place = (int)((key * Scatter) >> _shift); ; place = (place + 1) & (_table.Length - 1))
        {
            var slot = Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_table), (uint)place);
            if (slot is null || slot.Key == key)
            {
                return slot;
            }
        }
    }

    internal FixSlot? FindTag(int tag) => tag is > 0 and <= FixScan.HighestKeyedTag ? Find(FixScan.KeyOf(tag)) : null;

    private void Add(FixSlot slot)
    {
        int place = (int)((slot.Key * Scatter) >> _shift);
        while (_table[place] is not null)
        {
            place = (place + 1) & (_table.Length - 1);
        }

        _table[place] = slot;
    }
}
