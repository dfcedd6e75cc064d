using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tickwire.CompilerServices;

/// <summary>Finds slots by their keys, so that reading never has to turn a known tag into a number.</summary>
internal readonly struct SlotTable
{
    private const ulong Scatter = 0x9E3779B97F4A7C15;

    private readonly (ulong Key, FixSlot? Slot)[] _places;
    private readonly int _shift;

    public SlotTable(FixSlot[] slots)
    {
        // There is room after the last place for every key, so a search ends at an empty place before it runs out.
        uint count = BitOperations.RoundUpToPowerOf2((uint)(slots.Length * 4) + 8);
        (_places, _shift) = (new (ulong, FixSlot?)[count + slots.Length], 64 - BitOperations.Log2(count));
        foreach (var slot in slots)
        {
            PlaceOf(slot.Key) = (slot.Key, slot);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FixSlot? Find(ulong key) => PlaceOf(key).Slot;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref (ulong Key, FixSlot? Slot) PlaceOf(ulong key)
    {
        ref var place = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_places), (nuint)((key * Scatter) >> _shift));
        while (place.Key != key && place.Slot is not null)
        {
            place = ref Unsafe.Add(ref place, 1);
        }

        return ref place;
    }
}
