using System.ComponentModel;

namespace Tickwire.CompilerServices;

/// <summary><see cref="List{T}"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct ListShape<T> : ICollectionShape<List<T>, T>
{
    static bool ICollectionShape<List<T>, T>.OwnsItems => true;

    static bool ICollectionShape<List<T>, T>.GrowsInPlace => true;

    static ReadOnlySpan<T> ICollectionShape<List<T>, T>.Items(List<T> collection, scoped ref ItemBuffer<T> buffer) => Lists.Items(collection);

    static bool ICollectionShape<List<T>, T>.TryResize(scoped ref List<T> collection, int count, out Span<T> slots)
    {
        collection ??= new List<T>(count);
        slots = Lists.Resize(ref collection!, count);
        return true;
    }

    static bool ICollectionShape<List<T>, T>.TryFill(ref List<T> collection, ReadOnlySpan<T> items)
    {
        collection ??= new List<T>(items.Length);
        return items.TryCopyTo(Lists.Resize(ref collection!, items.Length));
    }
}

/// <summary>An array, which is reused while its length stays the same.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct ArrayShape<T> : ICollectionShape<T[], T>
{
    static bool ICollectionShape<T[], T>.OwnsItems => true;

    static ReadOnlySpan<T> ICollectionShape<T[], T>.Items(T[] collection, scoped ref ItemBuffer<T> buffer) => collection;

    static bool ICollectionShape<T[], T>.TryResize(scoped ref T[] collection, int count, out Span<T> slots)
    {
        slots = Resize(ref collection, count);
        return true;
    }

    static bool ICollectionShape<T[], T>.TryFill(ref T[] collection, ReadOnlySpan<T> items) => items.TryCopyTo(Resize(ref collection, items.Length));

    // An array of a derived type could not hold every item.
    private static T[] Resize(ref T[] array, int count) =>
        array?.Length == count && array.GetType() == typeof(T[]) ? array : array = count == 0 ? [] : new T[count];
}

/// <summary><see cref="ReadOnlyMemory{T}"/>, which may belong to someone else and so is never overwritten.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct ReadOnlyMemoryShape<T> : ICollectionShape<ReadOnlyMemory<T>, T>
{
    static ReadOnlySpan<T> ICollectionShape<ReadOnlyMemory<T>, T>.Items(ReadOnlyMemory<T> collection, scoped ref ItemBuffer<T> buffer) => collection.Span;

    static bool ICollectionShape<ReadOnlyMemory<T>, T>.TryFill(ref ReadOnlyMemory<T> collection, ReadOnlySpan<T> items)
    {
        collection = Identical.Items(collection.Span, items) ? collection : items.ToArray();
        return true;
    }
}

/// <summary><see cref="Memory{T}"/>, which may belong to someone else and so is never overwritten.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct MemoryShape<T> : ICollectionShape<Memory<T>, T>
{
    static ReadOnlySpan<T> ICollectionShape<Memory<T>, T>.Items(Memory<T> collection, scoped ref ItemBuffer<T> buffer) => collection.Span;

    static bool ICollectionShape<Memory<T>, T>.TryFill(ref Memory<T> collection, ReadOnlySpan<T> items)
    {
        collection = Identical.Items<T>(collection.Span, items) ? collection : items.ToArray();
        return true;
    }
}

/// <summary>An interface that <see cref="List{T}"/> implements, which is what a read gives.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct ListInterfaceShape<TCollection, T> : ICollectionShape<TCollection, T>
    where TCollection : class, IEnumerable<T>
{
    static ReadOnlySpan<T> ICollectionShape<TCollection, T>.Items(TCollection collection, scoped ref ItemBuffer<T> buffer) => collection switch
    {
        List<T> list => Lists.Items(list),
        T[] array => array,
        _ => buffer.CopyFrom(collection),
    };

    static bool ICollectionShape<TCollection, T>.TryResize(scoped ref TCollection collection, int count, out Span<T> slots)
    {
        slots = Resize(ref collection, count);
        return true;
    }

    static bool ICollectionShape<TCollection, T>.TryFill(ref TCollection collection, ReadOnlySpan<T> items) => items.TryCopyTo(Resize(ref collection, items.Length));

    private static Span<T> Resize(scoped ref TCollection collection, int count)
    {
        var list = collection as List<T> ?? new List<T>(count);
        collection = (TCollection)(object)list;
        return Lists.Resize(ref list, count);
    }
}
