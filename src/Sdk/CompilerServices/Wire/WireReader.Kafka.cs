using System.Runtime.CompilerServices;

namespace Tickwire.CompilerServices;

// The fields of a Kafka message. Each method adds the field's name to a fault, so that generated code needs one call a field.
public ref partial struct WireReader
{
    /// <summary>Takes a run of fixed-size fields.</summary>
    /// <param name="size">The size of the run.</param>
    /// <param name="layout">Its fields and their sizes, as in <c>"Partition:4 Offset:8"</c>.</param>
    /// <param name="block">Its bytes.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryTakeBlock(int size, string layout, out ReadBlock block)
    {
        if ((uint)size > (uint)Remaining)
        {
            block = default;
            WireFault.TruncatedIn(layout, _position, _end);
            return false;
        }

        block = new ReadBlock(ref Next);
        _position += size;
        return true;
    }

    /// <summary>Passes over a run of fixed-size fields, for a view.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryFindBlock(int size, string layout, out int mark)
    {
        mark = ViewBytes.MarkOf(_position);
        return TryTakeBlock(size, layout, out _);
    }

    /// <summary>Reads a string. A string that equals <paramref name="value"/> is not allocated again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryReadString(scoped ref string? value, bool compact, bool nullable, string? field) =>
        (TryReadStringLength(compact, nullable, out int length) && TryDecode(length, ref value)) || Blame(field);

    /// <summary>Checks a string, for a view.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryFindString(out int mark, bool compact, bool nullable, string? field)
    {
        int start = _position;
        bool valid = TryReadStringLength(compact, nullable, out int length) && TrySkipUtf8(length);
        mark = MarkOf(start, length);
        return valid || Blame(field);
    }

    /// <summary>Reads bytes that are not null, as a slice of <paramref name="source"/>, the memory that this reader reads.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryReadBytes(scoped ref ReadOnlyMemory<byte> value, scoped in ReadOnlyMemory<byte> source, bool compact, string? field)
    {
        if (!TryReadLength<int>(compact, nullable: false, out int length) || !TryTake(length, out _))
        {
            return Blame(field);
        }

        value = source.Slice(_position - length, length);
        return true;
    }

    /// <summary>Reads bytes that may be null, as a slice of <paramref name="source"/>, the memory that this reader reads.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryReadBytes(scoped ref ReadOnlyMemory<byte>? value, scoped in ReadOnlyMemory<byte> source, bool compact, bool nullable, string field)
    {
        if (!TryReadLength<int>(compact, nullable, out int length) || !TryTake(Math.Max(length, 0), out _))
        {
            return Blame(field);
        }

        value = length < 0 ? default(ReadOnlyMemory<byte>?) : source.Slice(_position - length, length);
        return true;
    }

    /// <summary>Checks bytes, for a view.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryFindBytes(out int mark, bool compact, bool nullable, string? field)
    {
        int start = _position;
        bool valid = TryReadLength<int>(compact, nullable, out int length) && TryTake(Math.Max(length, 0), out _);
        mark = MarkOf(start, length);
        return valid || Blame(field);
    }

    /// <summary>Reads an array's count, and checks that the rest of the input can hold that many items.</summary>
    /// <param name="count">The number of items, or -1 for null.</param>
    /// <param name="compact">Whether the count is a varint.</param>
    /// <param name="nullable">Whether the array may be null.</param>
    /// <param name="itemSize">The fewest bytes that an item takes, at least 1.</param>
    /// <param name="field">The field's name.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryReadCount(out int count, bool compact, bool nullable, int itemSize, string field) => TryReadCount(compact, nullable, itemSize, out count) || Blame(field);

    /// <summary>Reads an array's count, for a view.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryFindList(out int mark, out int count, bool compact, bool nullable, int itemSize, string field)
    {
        int start = _position;
        bool valid = TryReadCount(out count, compact, nullable, itemSize, field);
        mark = MarkOf(start, count);
        return valid;
    }

    /// <summary>Checks an array whose items have a fixed size, for a view.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryFindItems(out int mark, bool compact, bool nullable, int itemSize, string field)
    {
        if (!TryFindList(out mark, out int count, compact, nullable, itemSize, field))
        {
            return false;
        }

        _position += Math.Max(count, 0) * itemSize;
        return true;
    }

    /// <summary>Reads an array of numbers that is not null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryReadNumbers<T>(scoped ref List<T>? list, bool compact, string field)
        where T : unmanaged => TryReadNumbers(ref list, compact) || Blame(field);

    /// <summary>Reads the marker before a struct that may be null.</summary>
    /// <param name="isNull">Whether no struct follows.</param>
    /// <param name="tagged">Whether the struct is a tagged field, whose marker is a varint and not a signed byte.</param>
    /// <param name="field">The field's name.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryReadNullMarker(out bool isNull, bool tagged, string field)
    {
        isNull = false;
        if (!TryTake(1, out var marker))
        {
            return Blame(field);
        }

        isNull = marker[0] == (tagged ? 0 : 0xFF);
        return isNull || marker[0] == 1 || WireFault.Record(_position - 1, "{0} is not a marker for a struct or for null", marker[0]) || Blame(field);
    }

    /// <summary>Ends a struct that declares no tagged field, keeping any that it has.</summary>
    /// <returns>The position after it, or <see cref="WireFault.Failed"/>.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int EndStruct(bool flexible, scoped ref UnknownFieldCollection? unknown)
    {
        unknown?.Clear();
        return !flexible || SkipIfZero() ? _position : KeepFields(ref _start, _position, _end, ref unknown, keep: true);
    }

    /// <summary>Ends a struct that declares no tagged field, for a view.</summary>
    /// <returns>The position after it, or <see cref="WireFault.Failed"/>.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int EndStruct(bool flexible) =>
        !flexible || SkipIfZero() ? _position : KeepFields(ref _start, _position, _end, ref Unsafe.NullRef<UnknownFieldCollection?>(), keep: false);

    /// <summary>Tells whether the next string, bytes or array is null, in bytes that we wrote ourselves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal readonly bool NextIsNull(bool compact) => _position < _end && Next == (compact ? 0 : 0xFF);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int MarkOf(int start, int length) => length < 0 ? ViewBytes.Null : ViewBytes.MarkOf(start);

    /// <summary>Adds a field to the fault's path. For an item of a list there is no name, and the caller adds its index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Blame(string? field)
    {
        if (field is not null)
        {
            WireFault.In(field);
        }

        return false;
    }
}
