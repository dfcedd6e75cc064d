using Tickwire.CompilerServices;

namespace Tickwire;

/// <summary>A list in wire form, whose items are decoded as they are visited.</summary>
/// <typeparam name="T">An item: a value, a span of UTF-8 or of bytes, or a view.</typeparam>
public readonly ref struct ListView<T>
    where T : allows ref struct
{
    private readonly WireReader _items;
    private readonly ItemDecoder<T> _decode;
    private readonly int _itemSize;

    internal ListView(WireReader items, int count, int itemSize, ItemDecoder<T> decode)
    {
        _items = items;
        _itemSize = itemSize;
        _decode = decode;
        Count = count;
    }

    /// <summary>The number of items.</summary>
    public int Count { get; }

    /// <summary>Decodes one item. Unless all items have one size, this walks over those before it: prefer <c>foreach</c>.</summary>
    /// <param name="index">The item's position, from 0.</param>
    public T this[int index]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Count, nameof(index));

            var reader = _items;
            if (_itemSize > 0)
            {
                reader.Resume(reader.Position + (index * _itemSize));
                return _decode.Next(ref reader);
            }

            for (int skipped = 0; skipped < index; skipped++)
            {
                _decode.Next(ref reader);
            }

            return _decode.Next(ref reader);
        }
    }

    /// <summary>Starts a walk over the items.</summary>
    /// <returns>An enumerator that allocates nothing.</returns>
    public Enumerator GetEnumerator() => new(this);

    /// <summary>Walks over the items of a <see cref="ListView{T}"/>.</summary>
    public ref struct Enumerator
    {
        private readonly ItemDecoder<T> _decode;
        private WireReader _reader;
        private int _left;

        internal Enumerator(ListView<T> list)
        {
            _reader = list._items;
            _decode = list._decode;
            _left = list.Count;
            Current = default!;
        }

        /// <summary>The item that the walk has reached.</summary>
        public T Current { get; private set; }

        /// <summary>Decodes the next item.</summary>
        /// <returns>Whether there was one.</returns>
        public bool MoveNext()
        {
            if (_left == 0)
            {
                return false;
            }

            _left--;
            Current = _decode.Next(ref _reader);
            return true;
        }
    }
}
