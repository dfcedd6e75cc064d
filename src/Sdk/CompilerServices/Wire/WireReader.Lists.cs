using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tickwire.CompilerServices;

// Arrays.
public ref partial struct WireReader
{
    /// <summary>Reads an array's count, and checks that the rest of the input can hold that many items.</summary>
    /// <param name="compact">Whether the count is a varint.</param>
    /// <param name="nullable">Whether the array may be null.</param>
    /// <param name="itemSize">The fewest bytes that an item takes, at least 1.</param>
    /// <param name="count">The number of items, or -1 for null.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryReadCount(bool compact, bool nullable, int itemSize, out int count)
    {
        if (!TryReadLength<int>(compact, nullable, out count))
        {
            return false;
        }

        if ((long)count * itemSize > Remaining)
        {
            WireFault.Record(_position, "the input ends too soon: {0} item(s) do not fit in the {1} byte(s) that remain", count, Remaining);
            return false;
        }

        return true;
    }

    /// <summary>Fills a list with numbers, whose count <see cref="TryReadCount"/> has checked.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ReadNumbers<T>(scoped Span<T> items)
        where T : unmanaged => ReadBigEndian(items);

    /// <summary>Takes an item of a fixed size, from an array whose count <see cref="TryReadCount"/> has checked.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadBlock TakeItem(int size) => TryTakeBlock(size, out var block) ? block : throw ViewBytes.Changed();

    /// <summary>Passes over items of a fixed size, whose count <see cref="TryReadCount"/> has checked.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SkipItems(int count, int size) => TakeItem(Math.Max(count, 0) * size);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void ReadBigEndian<T>(scoped Span<T> items)
    {
        long size = (long)items.Length * Unsafe.SizeOf<T>();
        if (size > Remaining)
        {
            throw ViewBytes.Changed();
        }

        BigEndian.Copy<T>(ref Next, ref Unsafe.As<T, byte>(ref MemoryMarshal.GetReference(items)), items.Length);
        _position += (int)size;
    }

    /// <summary>Opens a view of an array that was checked before. The reader stays at the first item.</summary>
    internal ListView<TView> ViewList<TView, TItem>()
        where TView : allows ref struct
        where TItem : IViewCodec<TView>, allows ref struct
    {
        int count = TryReadCount(IsFlexible, nullable: true, itemSize: 1, out int stated) ? stated : throw ViewBytes.Changed();
        return new ListView<TView>(this, Math.Max(count, 0), TItem.ViewSize, ItemDecoder<TView>.For<TItem>());
    }
}
