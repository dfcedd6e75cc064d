using System.Runtime.CompilerServices;

namespace Tickwire.Graph;

/// <summary>Items in slots, of which any can be scheduled, moved or taken out. The framework's priority queue cannot do the last two.</summary>
internal sealed class TimeHeap<T>
{
    private const int Unscheduled = -1;

    private readonly Stack<int> _freeSlots = new();

    // The entries hold no references, so moving them costs no write barrier. The first is at "never" while there are none.
    private Entry[] _entries = [new(NanoTime.MaxValue, 0, 0)];
    private (T Item, int Position)[] _slots = [default];
    private int _slotCount;

    public int Count { get; private set; }

    public NanoTime FirstTime => _entries[0].Time;

    public int FirstSlot => _entries[0].Slot;

    public T this[int slot] => _slots[slot].Item;

    public bool IsSlot(int slot) => (uint)slot < _slotCount;

    public NanoTime TimeOf(int slot) => _slots[slot].Position is not Unscheduled and var position ? _entries[position].Time : NanoTime.MaxValue;

    /// <summary>Gives an item a slot, without scheduling it.</summary>
    public int Add(T item)
    {
        int slot = _freeSlots.Count > 0 ? _freeSlots.Pop() : _slotCount++;
        if (slot == _slots.Length)
        {
            Array.Resize(ref _slots, slot * 2);
            Array.Resize(ref _entries, slot * 2);
        }

        _slots[slot] = (item, Unscheduled);
        return slot;
    }

    public void Replace(int slot, T item) => _slots[slot].Item = item;

    public void Remove(int slot)
    {
        Unschedule(slot);
        _slots[slot].Item = default!;
        _freeSlots.Push(slot);
    }

    /// <summary>Schedules an item, or moves it. Of those at one time, the lowest order comes first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Schedule(int slot, NanoTime time, long order)
    {
        int position = _slots[slot].Position;
        if (position == 0 && Count == 1)
        {
            _entries[0] = new Entry(time, order, slot);
        }
        else
        {
            Place(new Entry(time, order, slot), position == Unscheduled ? Count++ : position);
        }
    }

    public void Unschedule(int slot)
    {
        int position = _slots[slot].Position;
        if (position == Unscheduled)
        {
            return;
        }

        _slots[slot].Position = Unscheduled;
        if (position < --Count)
        {
            Place(_entries[Count], position);
        }
        else if (Count == 0)
        {
            _entries[0] = new Entry(NanoTime.MaxValue, 0, 0);
        }
    }

    /// <summary>Puts an entry in a hole, or as far above or below it as its time demands.</summary>
    private void Place(Entry entry, int hole)
    {
        var entries = _entries;
        for (int parent; hole > 0 && entry.IsBefore(entries[parent = (hole - 1) / 2]); hole = parent)
        {
            Put(entries[parent], hole);
        }

        for (int child; (child = (hole * 2) + 1) < Count; hole = child)
        {
            child += child + 1 < Count && entries[child + 1].IsBefore(entries[child]) ? 1 : 0;
            if (!entries[child].IsBefore(entry))
            {
                break;
            }

            Put(entries[child], hole);
        }

        Put(entry, hole);
    }

    private void Put(Entry entry, int position) => (_entries[position], _slots[entry.Slot].Position) = (entry, position);

    private readonly record struct Entry(NanoTime Time, long Order, int Slot)
    {
        public bool IsBefore(in Entry other) => Time < other.Time || (Time == other.Time && Order < other.Order);
    }
}
