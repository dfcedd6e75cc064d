using System.Collections.Immutable;
using System.ComponentModel;

namespace Tickwire.CompilerServices;

/// <summary><see cref="ImmutableArray{T}"/>. Its default counts as empty.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct ImmutableArrayShape<T> : ICollectionShape<ImmutableArray<T>, T>
{
    static ReadOnlySpan<T> ICollectionShape<ImmutableArray<T>, T>.Items(ImmutableArray<T> collection, scoped ref ItemBuffer<T> buffer) => collection.AsSpan();

    static bool ICollectionShape<ImmutableArray<T>, T>.TryFill(ref ImmutableArray<T> collection, ReadOnlySpan<T> items)
    {
        collection = !collection.IsDefault && Identical.Items(collection.AsSpan(), items) ? collection : [.. items];
        return true;
    }
}

/// <summary><see cref="ImmutableList{T}"/> or its interface.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct ImmutableListShape<TCollection, T> : ICollectionShape<TCollection, T>
    where TCollection : class, IImmutableList<T>
{
    static ReadOnlySpan<T> ICollectionShape<TCollection, T>.Items(TCollection collection, scoped ref ItemBuffer<T> buffer) => buffer.CopyFrom(collection);

    static bool ICollectionShape<TCollection, T>.TryFill(ref TCollection collection, ReadOnlySpan<T> items)
    {
        collection = (TCollection)(object)ImmutableList.Create(items);
        return true;
    }
}

/// <summary>An immutable set, sorted or not, or their interface.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct ImmutableSetShape<TCollection, T> : ICollectionShape<TCollection, T>
    where TCollection : class, IImmutableSet<T>
{
    static bool ICollectionShape<TCollection, T>.IsOrdered => false;

    static ReadOnlySpan<T> ICollectionShape<TCollection, T>.Items(TCollection collection, scoped ref ItemBuffer<T> buffer) => buffer.CopyFrom(collection);

    static bool ICollectionShape<TCollection, T>.TryFill(ref TCollection collection, ReadOnlySpan<T> items)
    {
        var empty = collection?.Clear() ?? (typeof(TCollection) == typeof(ImmutableSortedSet<T>) ? ImmutableSortedSet<T>.Empty : (IImmutableSet<T>)ImmutableHashSet<T>.Empty);
        collection = (TCollection)empty.Union(items.ToArray());
        return collection.Count == items.Length;
    }

    static TCollection ICollectionShape<TCollection, T>.EmptyLike(TCollection collection) => (TCollection)collection.Clear();
}

/// <summary>An immutable dictionary, sorted or not, or their interface.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct ImmutableDictionaryShape<TCollection, TKey, TValue> : ICollectionShape<TCollection, KeyValuePair<TKey, TValue>>
    where TCollection : class, IImmutableDictionary<TKey, TValue>
    where TKey : notnull
{
    static bool ICollectionShape<TCollection, KeyValuePair<TKey, TValue>>.IsOrdered => false;

    static ReadOnlySpan<KeyValuePair<TKey, TValue>> ICollectionShape<TCollection, KeyValuePair<TKey, TValue>>.Items(
        TCollection collection, scoped ref ItemBuffer<KeyValuePair<TKey, TValue>> buffer) => buffer.CopyFrom(collection);

    static bool ICollectionShape<TCollection, KeyValuePair<TKey, TValue>>.TryFill(ref TCollection collection, ReadOnlySpan<KeyValuePair<TKey, TValue>> items)
    {
        var empty = collection?.Clear() ?? (typeof(TCollection) == typeof(ImmutableSortedDictionary<TKey, TValue>)
            ? ImmutableSortedDictionary<TKey, TValue>.Empty
            : (IImmutableDictionary<TKey, TValue>)ImmutableDictionary<TKey, TValue>.Empty);
        collection = (TCollection)empty.SetItems(items.ToArray());
        return collection.Count == items.Length;
    }

    static TCollection ICollectionShape<TCollection, KeyValuePair<TKey, TValue>>.EmptyLike(TCollection collection) => (TCollection)collection.Clear();
}
