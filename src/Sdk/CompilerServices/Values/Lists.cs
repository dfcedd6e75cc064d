using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tickwire.CompilerServices;

/// <summary>Works on the lists of generated types, where a list that was never needed is null and counts as empty.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Lists
{
    /// <summary>Gives the items of a list.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<T> Items<T>(List<T>? list) => CollectionsMarshal.AsSpan(list);

    /// <summary>Gives a list the count that is about to be read into it. A slot holds an item to reuse, or its default.</summary>
    /// <param name="list">The list, which is created if it is needed.</param>
    /// <param name="count">The count. Below zero, it is zero.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<T> Resize<T>(scoped ref List<T>? list, int count)
    {
        var items = CollectionsMarshal.AsSpan(list);
        return items.Length == count ? items : ChangeCount(ref list, Math.Max(count, 0));
    }

    /// <summary>Empties a list and lets go of its items, spare ones too, since whoever cleared it may be using them.</summary>
    public static void Release<T>(List<T>? list)
    {
        if (list is not null)
        {
            CollectionsMarshal.SetCount(list, list.Capacity);
            list.Clear();
        }
    }

    /// <summary>Compares two lists item by item.</summary>
    public static bool AreEqual<T>(List<T>? left, List<T>? right) => Items(left).SequenceEqual(Items(right));

    /// <summary>Compares two lists of bytes by content.</summary>
    public static bool AreEqual(List<ReadOnlyMemory<byte>>? left, List<ReadOnlyMemory<byte>>? right) =>
        (left ?? []).Count == (right ?? []).Count && (left ?? []).Zip(right ?? []).All(pair => pair.First.Span.SequenceEqual(pair.Second.Span));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Span<T> ChangeCount<T>(scoped ref List<T>? list, int count)
    {
        if (list is null)
        {
            if (count == 0)
            {
                return [];
            }

            list = new List<T>(count);
        }
        else if (count > list.Capacity)
        {
            // Growing copies only the items in use, so take the spare ones back first.
            CollectionsMarshal.SetCount(list, list.Capacity);
        }
        else if (RuntimeHelpers.IsReferenceOrContainsReferences<T>())
        {
            // A list clears the slots that it gives up. Refilling them keeps those items for a later, longer message.
            var slots = CollectionsMarshal.AsSpan(list);
            for (int last = slots.Length - 1; last >= count; last--)
            {
                var spare = slots[last];
                CollectionsMarshal.SetCount(list, last);
                slots[last] = spare;
            }
        }

        CollectionsMarshal.SetCount(list, count);
        return CollectionsMarshal.AsSpan(list);
    }
}
