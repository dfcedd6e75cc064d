using System.ComponentModel;

namespace Tickwire.CompilerServices;

/// <summary>A mutable collection that is refilled through <see cref="ICollection{T}"/>, so that it keeps its comparer.</summary>
/// <typeparam name="TCollection">The field's type: <typeparamref name="TConcrete"/>, or an interface of it.</typeparam>
/// <typeparam name="TConcrete">What a read makes.</typeparam>
/// <typeparam name="T">An item.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct MutableShape<TCollection, TConcrete, T> : ICollectionShape<TCollection, T>
    where TCollection : class, IEnumerable<T>
    where TConcrete : class, TCollection, ICollection<T>, new()
{
    static bool ICollectionShape<TCollection, T>.IsOrdered => !typeof(TConcrete).IsAssignableTo(typeof(ISet<T>));

    static ReadOnlySpan<T> ICollectionShape<TCollection, T>.Items(TCollection collection, scoped ref ItemBuffer<T> buffer) => buffer.CopyFrom(collection);

    static bool ICollectionShape<TCollection, T>.TryFill(ref TCollection collection, ReadOnlySpan<T> items)
    {
        var target = collection as TConcrete ?? new TConcrete();
        target.Clear();
        foreach (var item in items)
        {
            target.Add(item);
        }

        collection = target;
        return target.Count == items.Length;
    }

    static TCollection ICollectionShape<TCollection, T>.EmptyLike(TCollection collection) => collection switch
    {
        HashSet<T> set => (TCollection)(object)new HashSet<T>(set.Comparer),
        SortedSet<T> set => (TCollection)(object)new SortedSet<T>(set.Comparer),
        _ => null!,
    };
}

/// <summary>A mutable dictionary, which is refilled so that it keeps its comparer.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct DictionaryShape<TCollection, TConcrete, TKey, TValue> : ICollectionShape<TCollection, KeyValuePair<TKey, TValue>>
    where TCollection : class, IEnumerable<KeyValuePair<TKey, TValue>>
    where TConcrete : class, TCollection, IDictionary<TKey, TValue>, new()
    where TKey : notnull
{
    static bool ICollectionShape<TCollection, KeyValuePair<TKey, TValue>>.IsOrdered => false;

    static bool ICollectionShape<TCollection, KeyValuePair<TKey, TValue>>.OwnsItems => true;

    static ReadOnlySpan<KeyValuePair<TKey, TValue>> ICollectionShape<TCollection, KeyValuePair<TKey, TValue>>.Items(
        TCollection collection, scoped ref ItemBuffer<KeyValuePair<TKey, TValue>> buffer) => buffer.CopyFrom(collection);

    static bool ICollectionShape<TCollection, KeyValuePair<TKey, TValue>>.TryFill(ref TCollection collection, ReadOnlySpan<KeyValuePair<TKey, TValue>> items)
    {
        var target = collection as TConcrete ?? new TConcrete();
        target.Clear();
        foreach (var (key, value) in items)
        {
            target[key] = value;
        }

        collection = target;
        return target.Count == items.Length;
    }

    static TCollection ICollectionShape<TCollection, KeyValuePair<TKey, TValue>>.EmptyLike(TCollection collection) => collection switch
    {
        Dictionary<TKey, TValue> map => (TCollection)(object)new Dictionary<TKey, TValue>(map.Comparer),
        SortedDictionary<TKey, TValue> map => (TCollection)(object)new SortedDictionary<TKey, TValue>(map.Comparer),
        _ => null!,
    };
}
