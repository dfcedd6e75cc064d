using System.Buffers;
using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Tickwire.CompilerServices;

/// <summary>Pooled room for the items of a collection that does not expose its own. If an exception skips the release, the array is just collected.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct ItemBuffer<T>
{
    private T[]? _array;
    private int _used;

    /// <summary>Gives some slots. Those given before keep their content, and new ones hold the default.</summary>
    internal Span<T> Take(int count)
    {
        if (count > (_array?.Length ?? 0))
        {
            var larger = ArrayPool<T>.Shared.Rent(count);
            int used = _used;
            _array.AsSpan(0, used).CopyTo(larger);
            Release();
            (_array, _used) = (larger, used);
        }

        if (count > _used)
        {
            _array.AsSpan(_used..count).Clear();
            _used = count;
        }

        return _array.AsSpan(0, count);
    }

    internal ReadOnlySpan<T> CopyFrom(IEnumerable<T> items)
    {
        if (items is ICollection<T> collection)
        {
            var slots = Take(collection.Count);
            if (!slots.IsEmpty)
            {
                collection.CopyTo(_array!, 0);
            }

            return slots;
        }

        int count = 0;
        foreach (var item in items)
        {
            Take(++count)[^1] = item;
        }

        return Take(count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Release()
    {
        if (_array is not null)
        {
            if (RuntimeHelpers.IsReferenceOrContainsReferences<T>())
            {
                _array.AsSpan(0, _used).Clear();
            }

            ArrayPool<T>.Shared.Return(_array);
            (_array, _used) = (null, 0);
        }
    }
}
