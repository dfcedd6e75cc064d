using System.ComponentModel;

namespace Tickwire.CompilerServices;

/// <summary>How to get items out of one kind of collection, and into it. It knows nothing of formats.</summary>
/// <typeparam name="TCollection">The field's type.</typeparam>
/// <typeparam name="T">An item.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface ICollectionShape<TCollection, T>
{
    /// <summary>Whether the order of items is part of the value.</summary>
    static virtual bool IsOrdered => true;

    /// <summary>Whether a read may overwrite the items in place. Others may share those of an immutable collection.</summary>
    static virtual bool OwnsItems => false;

    /// <summary>Whether <see cref="TryResize"/> keeps the items and is cheap, so that it can be called for each new one.</summary>
    static virtual bool GrowsInPlace => false;

    /// <summary>Gives the items: in place if they lie together, and otherwise copied to <paramref name="buffer"/>.</summary>
    static abstract ReadOnlySpan<T> Items(TCollection collection, scoped ref ItemBuffer<T> buffer);

    /// <summary>Gives a collection a new count and exposes its slots, if it keeps its items together and may be overwritten.</summary>
    static virtual bool TryResize(scoped ref TCollection collection, int count, out Span<T> slots)
    {
        slots = default;
        return false;
    }

    /// <summary>Replaces the items of a collection, or the collection itself if it is null or immutable.</summary>
    /// <returns>False if two items collide in a set or a dictionary.</returns>
    static abstract bool TryFill(ref TCollection collection, ReadOnlySpan<T> items);

    /// <summary>Makes an empty collection that compares items as this one does, or gives the default to let <see cref="TryFill"/> make one.</summary>
    static virtual TCollection EmptyLike(TCollection collection) => default!;
}
