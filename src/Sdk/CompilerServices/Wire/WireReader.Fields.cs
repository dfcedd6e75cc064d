using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tickwire.CompilerServices;

// A section of tagged fields: a count, then a tag, a size and a value for each.
public ref partial struct WireReader
{
    /// <summary>Passes over a section that has no fields, as most in Kafka messages do.</summary>
    /// <returns>False, with nothing read and no fault recorded, if anything else is next.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool SkipIfZero()
    {
        if (_position < _end && Next == 0)
        {
            _position++;
            return true;
        }

        return false;
    }

    /// <summary>Starts a section.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryBeginFields(out FieldCursor fields)
    {
        fields.Tag = -1;
        return TryReadVarint(out fields.Left);
    }

    /// <summary>Reads the next field's tag into <paramref name="fields"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryReadTag(scoped ref FieldCursor fields)
    {
        int start = _position;
        if (!TryReadVarint(out int tag))
        {
            return false;
        }

        if (tag <= fields.Tag)
        {
            WireFault.Record(start, "tag {0} follows tag {1}, but tags must ascend", tag, fields.Tag);
            return false;
        }

        fields.Tag = tag;
        fields.Left--;
        return true;
    }

    /// <summary>Reads the next field's tag if it is this one, which must be above the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool NextTagIs(scoped ref FieldCursor fields, byte tag)
    {
        if (fields.Left > 0 && _position < _end && Next == tag)
        {
            _position++;
            fields.Tag = tag;
            fields.Left--;
            return true;
        }

        return false;
    }

    /// <summary>Reads a field's size, and moves past the field.</summary>
    /// <param name="value">A reader of the field's value alone. End it with <see cref="TryCloseField"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryOpenField(out WireReader value)
    {
        bool found = TryReadVarint(out int size);
        value = Fork();
        if (!found || !TryTake(size, out _))
        {
            return false;
        }

        value._end = _position;
        return true;
    }

    /// <summary>Checks that a field's value took up all of its stated size.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool TryCloseField()
    {
        if (_position == _end)
        {
            return true;
        }

        WireFault.Record(_position, "{0} byte(s) are left over after the value", Remaining);
        return false;
    }

    /// <summary>Keeps a field whose tag is not declared.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryKeepField(int tag, scoped ref UnknownFieldCollection? unknown) => Resume(KeepField(ref _start, _position, _end, tag, ref unknown, keep: true));

    /// <summary>Passes over a field whose tag is not declared.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TrySkipField(int tag) => Resume(KeepField(ref _start, _position, _end, tag, ref Unsafe.NullRef<UnknownFieldCollection?>(), keep: false));

    /// <summary>Records that a declared tag came in a version that does not have it.</summary>
    /// <returns><see cref="WireFault.Failed"/>.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int FailOnTag(string field, int tag, short version)
    {
        WireFault.Record(_position, "tag {0} is not valid in version {1}", tag, version);
        return WireFault.In(field);
    }

    /// <summary>Reads the section of a struct that the format itself defines, which has no tagged fields.</summary>
    internal bool TryReadNoFields() => SkipIfZero() || WireFault.Record(_position, "the item does not end with an empty tag section");

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int KeepFields(ref byte input, int position, int end, ref UnknownFieldCollection? unknown, bool keep)
    {
        var reader = new WireReader(ref input, position, end, 0);
        if (!reader.TryBeginFields(out var fields))
        {
            return WireFault.Failed;
        }

        while (fields.Any)
        {
            if (!reader.TryReadTag(ref fields) || !reader.Resume(KeepField(ref input, reader._position, end, fields.Tag, ref unknown, keep)))
            {
                return WireFault.Failed;
            }
        }

        return reader._position;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int KeepField(ref byte input, int position, int end, int tag, ref UnknownFieldCollection? unknown, bool keep)
    {
        var reader = new WireReader(ref input, position, end, 0);
        if (!reader.TryOpenField(out var value))
        {
            return WireFault.In($"(tag {tag})");
        }

        if (keep)
        {
            (unknown ??= new UnknownFieldCollection()).Append(tag, MemoryMarshal.CreateReadOnlySpan(ref value.Next, value.Remaining));
        }

        return reader._position;
    }
}
