using System.Collections;
using System.ComponentModel;

namespace Tickwire.CompilerServices;

/// <summary>Any collection. A dictionary is a collection of entries.</summary>
/// <typeparam name="TCollection">The field's type.</typeparam>
/// <typeparam name="TShape">How to get items out of it and into it.</typeparam>
/// <typeparam name="T">An item.</typeparam>
/// <typeparam name="TItem">The codec of an item.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly partial struct CollectionCodec<TCollection, TShape, T, TItem> : IValueCodec<TCollection>
    where TShape : ICollectionShape<TCollection, T>
    where TItem : IValueCodec<T>
{
    static bool IValueCodec<TCollection>.AreEqual(TCollection left, TCollection right)
    {
        if (StructFields.IsNull(left) || StructFields.IsNull(right))
        {
            return StructFields.IsNull(left) && StructFields.IsNull(right);
        }

        ItemBuffer<T> leftBuffer = default, rightBuffer = default;
        var first = TShape.Items(left, ref leftBuffer);
        var second = TShape.Items(right, ref rightBuffer);
        bool equal = first.SequenceEqual(second, ItemComparer.Instance) || (!TShape.IsOrdered && first.Length == second.Length && HaveSameItems(first, second));
        leftBuffer.Release();
        rightBuffer.Release();
        return equal;
    }

    static int IValueCodec<TCollection>.Hash(TCollection value)
    {
        var buffer = default(ItemBuffer<T>);
        int hash = 0;
        foreach (var item in StructFields.IsNull(value) ? [] : TShape.Items(value, ref buffer))
        {
            hash = TShape.IsOrdered ? HashCode.Combine(hash, TItem.Hash(item)) : hash + TItem.Hash(item);
        }

        buffer.Release();
        return hash;
    }

    static TCollection IValueCodec<TCollection>.DeepCopy(TCollection value)
    {
        if (StructFields.IsNull(value))
        {
            return value;
        }

        ItemBuffer<T> source = default, target = default;
        var items = TShape.Items(value, ref source);
        var copies = target.Take(items.Length);
        for (int index = 0; index < items.Length; index++)
        {
            copies[index] = TItem.DeepCopy(items[index]);
        }

        var copy = TShape.EmptyLike(value);
        bool distinct = TShape.TryFill(ref copy, copies);
        source.Release();
        target.Release();
        return distinct ? copy : throw new InvalidOperationException("Cannot copy a set or a dictionary whose keys have become equal.");
    }

    static TCollection IValueCodec<TCollection>.Unshare(TCollection value) => StructFields.IsNull(value) ? value : TShape.EmptyLike(value);

    static FieldShape IValueCodec<TCollection>.Describe() => new(FieldKind.Collection, typeof(TCollection), TItem.Describe());

    static bool IValueCodec<TCollection>.TryConvert(object? source, out TCollection value)
    {
        value = source is TCollection same ? same : default!;
        var items = TItem.IsEntry ? Dictionaries.EntriesOf(source) : source is string ? null : source as IEnumerable;
        if (source is TCollection || items is null)
        {
            return source is TCollection;
        }

        var converted = new List<T>();
        foreach (object? item in items)
        {
            if (!TItem.TryConvert(item, out var next))
            {
                return false;
            }

            converted.Add(next);
        }

        return TShape.TryFill(ref value, Lists.Items(converted));
    }

    private static bool HaveSameItems(ReadOnlySpan<T> first, ReadOnlySpan<T> second)
    {
        var items = new HashSet<T>(first.ToArray(), ItemComparer.Instance);
        return items.SetEquals(second.ToArray());
    }

    private sealed class ItemComparer : IEqualityComparer<T>
    {
        public static readonly ItemComparer Instance = new();

        public bool Equals(T? x, T? y) => TItem.AreEqual(x!, y!);

        public int GetHashCode(T obj) => TItem.Hash(obj);
    }
}
