using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tickwire.CompilerServices;

// Arrays.
public ref partial struct WireReader
{
    /// <summary>Reads an array's count, and checks that the rest of the input can hold that many items.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool TryReadCount(bool compact, bool nullable, int itemSize, out int count)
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

    /// <summary>Reads an array of numbers that is not null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryReadNumbers<T>(scoped ref List<T>? list, bool compact)
        where T : unmanaged
    {
        // The usual case needs no call: a short list, as long as it was in the last message.
        var items = CollectionsMarshal.AsSpan(list);
        long after = _position + 1 + ((long)items.Length * Unsafe.SizeOf<T>());
        if (compact && BigEndian.AreFew<T>(items.Length) && after <= _end && Next == items.Length + 1)
        {
            BigEndian.CopyFew<T>(ref Unsafe.Add(ref Next, 1), ref Unsafe.As<T, byte>(ref MemoryMarshal.GetReference(items)), items.Length);
        }
        else if ((after = ReadNumbers(ref _start, _position, _end, ref list, compact)) < 0)
        {
            return false;
        }

        _position = (int)after;
        return true;
    }

    /// <summary>Passes over an array that is null.</summary>
    /// <returns>False, with nothing read, if anything else is next.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool SkipIfNullArray(bool compact)
    {
        var ahead = Fork();
        return ahead.TryReadLength<int>(compact, nullable: true, out int count) && count < 0 && Resume(ahead._position);
    }

    /// <summary>Takes an item of a fixed size, from an array whose count has been checked.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadBlock TakeItem(int size) => TryTake(size, out var item) ? new ReadBlock(ref MemoryMarshal.GetReference(item)) : throw ViewBytes.Changed();

    /// <summary>Checks and passes over an array of the tagged format whose items have a fixed size.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool TrySkipItems(int itemSize)
    {
        if (!TryReadCount(compact: true, nullable: false, itemSize, out int count))
        {
            return false;
        }

        _position += count * itemSize;
        return true;
    }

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

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int ReadNumbers<T>(ref byte input, int position, int end, scoped ref List<T>? list, bool compact)
    {
        var reader = new WireReader(ref input, position, end, 0);
        if (!reader.TryReadCount(compact, nullable: false, Unsafe.SizeOf<T>(), out int count))
        {
            return WireFault.Failed;
        }

        reader.ReadBigEndian(Lists.Resize(ref list, count));
        return reader._position;
    }

    /// <summary>Opens a view of an array that was checked before. The reader stays at the first item.</summary>
    internal ListView<TView> ViewList<TView, TItem>()
        where TView : allows ref struct
        where TItem : IViewCodec<TView>, allows ref struct
    {
        int count = TryReadCount(IsFlexible, nullable: true, itemSize: 1, out int stated) ? stated : throw ViewBytes.Changed();
        return new ListView<TView>(Fork(), Math.Max(count, 0), TItem.ViewSize, ItemDecoder<TView>.For<TItem>());
    }
}
