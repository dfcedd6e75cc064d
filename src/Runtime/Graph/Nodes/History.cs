using System.Collections;

namespace Tickwire.Graph;

/// <summary>Past ticks of an input, oldest first, so <c>[^1]</c> is the newest. It holds only during the present cycle.</summary>
/// <typeparam name="T">The values.</typeparam>
public readonly struct History<T> : IReadOnlyList<(NanoTime Time, T Value)>
{
    private readonly Edge<T> _edge;
    private readonly int _first;

    internal History(Edge<T> edge)
        : this(edge, 0, edge.Buffer?.Ticks.Count ?? (edge.TickCount > 0 ? 1 : 0))
    {
    }

    private History(Edge<T> edge, int first, int count) => (_edge, _first, Count) = (edge, first, count);

    /// <summary>The number of ticks.</summary>
    public int Count { get; }

    /// <summary>Gives a tick.</summary>
    /// <param name="index">Its place, from the oldest.</param>
    public (NanoTime Time, T Value) this[int index] => (uint)index < (uint)Count
        ? _edge.Buffer?.Ticks[_first + index] ?? (_edge.LastTime, _edge.Latest)
        : throw new ArgumentOutOfRangeException(nameof(index), $"The history has {Count} ticks, so none at {index}.");

    /// <summary>Gives the ticks at a time or later.</summary>
    public History<T> Since(NanoTime time) => Newest(Count - CountBefore(time, orAt: false));

    /// <summary>Gives the ticks later than a time.</summary>
    public History<T> After(NanoTime time) => Newest(Count - CountBefore(time, orAt: true));

    /// <summary>Gives the ticks at a time or earlier.</summary>
    public History<T> Until(NanoTime time) => new(_edge, _first, CountBefore(time, orAt: true));

    /// <summary>Starts a walk from the oldest tick, which allocates nothing.</summary>
    public Enumerator GetEnumerator() => new(this);

    IEnumerator<(NanoTime Time, T Value)> IEnumerable<(NanoTime Time, T Value)>.GetEnumerator()
    {
        foreach (var tick in this)
        {
            yield return tick;
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => ((IEnumerable<(NanoTime, T)>)this).GetEnumerator();

    internal History<T> Newest(int count) => count >= Count ? this : new(_edge, _first + Count - count, count);

    internal bool TryGetBack(int ticksBack, out (NanoTime Time, T Value) tick)
    {
        tick = ticksBack < Count ? this[Count - 1 - ticksBack] : default;
        return ticksBack < Count;
    }

    private int CountBefore(NanoTime time, bool orAt)
    {
        int low = 0, high = Count;
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            (low, high) = (orAt ? this[middle].Time <= time : this[middle].Time < time) ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    /// <summary>Walks over a <see cref="History{T}"/>.</summary>
    public struct Enumerator
    {
        private readonly History<T> _history;
        private int _index;

        internal Enumerator(History<T> history) => (_history, _index) = (history, -1);

        /// <summary>The tick that the walk has reached.</summary>
        public readonly (NanoTime Time, T Value) Current => _history[_index];

        /// <summary>Moves to the next tick, if there is one.</summary>
        public bool MoveNext() => ++_index < _history.Count;
    }
}
