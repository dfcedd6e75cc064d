namespace Tickwire.Graph;

/// <summary>A queue with an index, oldest first, which grows up to the graph's limit on held values.</summary>
internal sealed class Ring<T>(Engine engine)
{
    private readonly int _limit = engine.Options.MaxHeldValues;
    private T[] _items = new T[4];
    private int _head;

    public int Count { get; private set; }

    public ref T this[int index] => ref _items[(_head + index) & (_items.Length - 1)];

    public void Add(T item)
    {
        if (Count == _items.Length || Count == _limit)
        {
            engine.CheckRoom(Count);
            var larger = new T[Count * 2];
            CopyTo(larger);
            (_items, _head) = (larger, 0);
        }

        this[Count++] = item;
    }

    public T RemoveOldest()
    {
        (T item, this[0]) = (this[0], default!);
        (_head, Count) = ((_head + 1) & (_items.Length - 1), Count - 1);
        return item;
    }

    public T[] RemoveAll()
    {
        var all = new T[Count];
        for (int index = 0; index < all.Length; index++)
        {
            all[index] = RemoveOldest();
        }

        return all;
    }

    private void CopyTo(T[] target)
    {
        for (int index = 0; index < Count; index++)
        {
            target[index] = this[index];
        }
    }
}
