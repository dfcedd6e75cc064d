using System.Runtime.CompilerServices;

namespace Tickwire.Graph;

/// <summary>A source or an alarm, which is on the agenda for one time at most.</summary>
internal interface IScheduled
{
    GraphNode Node { get; }

    /// <summary>Ticks, at the start of a cycle.</summary>
    /// <returns>When to tick again. Now means in the next cycle, and <see cref="NanoTime.MaxValue"/> never.</returns>
    NanoTime Fire();
}

/// <summary>What is due, and when. At one time, what was carried over from the last cycle comes first, and the rest in the order scheduled.</summary>
internal sealed class Agenda(Engine engine)
{
    private readonly TimeHeap<IScheduled> _heap = new();
    private readonly List<int> _carried = [];
    private long _order;
    private int _firingSlot = -1;

    /// <summary>The time of the next cycle, or <see cref="NanoTime.MaxValue"/>.</summary>
    public NanoTime Next => _heap.FirstTime;

    public GraphNode NextNode => _heap[_heap.FirstSlot].Node;

    /// <summary>What is firing, which is to blame for an exception, or null.</summary>
    public GraphNode? FiringNode => _firingSlot < 0 ? null : _heap[_firingSlot].Node;

    public int Add(IScheduled item) => _heap.Add(item);

    public void Remove(int slot) => _heap.Remove(slot);

    /// <summary>Sets when an item fires next. If that is the time that it has, it keeps its place.</summary>
    public void Schedule(int slot, NanoTime time)
    {
        if (time == NanoTime.MaxValue)
        {
            _heap.Unschedule(slot);
        }
        else if (time != _heap.TimeOf(slot))
        {
            _heap.Schedule(slot, time, ++_order);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void FireDue()
    {
        var (heap, now) = (_heap, engine.Now);
        do
        {
            Fire(heap, heap.FirstSlot, now);
        }
        while (heap.FirstTime == now);
        FinishFiring();
    }

    /// <summary>Fires those of some items that are due, for a sub-graph that starts in the middle of a cycle.</summary>
    public void FireDue(List<int> slots)
    {
        foreach (int slot in slots)
        {
            if (_heap.TimeOf(slot) == engine.Now)
            {
                Fire(_heap, slot, engine.Now);
            }
        }

        FinishFiring();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Fire(TimeHeap<IScheduled> heap, int slot, NanoTime now)
    {
        _firingSlot = slot;
        var next = heap[slot].Fire();
        if (next > now && next != NanoTime.MaxValue)
        {
            heap.Schedule(slot, next, ++_order);
            return;
        }

        heap.Unschedule(slot);
        if (next == now)
        {
            _carried.Add(slot);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FinishFiring()
    {
        _firingSlot = -1;
        if (_carried.Count > 0)
        {
            CarryOver();
        }
    }

    private void CarryOver()
    {
        foreach (int slot in _carried)
        {
            _heap.Schedule(slot, engine.Now, long.MinValue + ++_order);
        }

        _carried.Clear();
    }
}
