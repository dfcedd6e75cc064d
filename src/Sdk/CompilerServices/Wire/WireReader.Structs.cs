using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tickwire.CompilerServices;

// The fields of a [Struct]. Each method starts after the field's tag.
public ref partial struct WireReader
{
    /// <summary>Starts a struct, one level deeper.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryBeginStruct(out FieldCursor fields)
    {
        if (Nesting.Enter(ref _depthLeft) is { } refusal)
        {
            fields = default;
            WireFault.Record(_position, refusal);
            return false;
        }

        return TryBeginFields(out fields);
    }

    /// <summary>Reads a field of a fixed size.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryReadFixed<T, TCodec>(scoped ref T value)
        where TCodec : IFixedCodec<T, TCodec>
    {
        if (!TryFindFixed<T, TCodec>(out _))
        {
            return false;
        }

        value = TCodec.Load(new ReadBlock(ref Unsafe.Add(ref _start, (uint)(_position - TCodec.Size))));
        return true;
    }

    /// <summary>Checks a field of a fixed size, for a view.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryFindFixed<T, TCodec>(out int mark)
        where TCodec : IFixedCodec<T, TCodec>
    {
        int after = _position + 1 + TCodec.Size;
        if ((uint)after > (uint)_end || Next != TCodec.Size || !TCodec.IsValid(new ReadBlock(ref Unsafe.Add(ref Next, 1))))
        {
            // A fault, or a size in more bytes than it needs.
            after = FindField<T, TCodec>(ref _start, _position, _end, 0).End;
            if (after < 0)
            {
                mark = 0;
                return false;
            }
        }

        _position = after;
        mark = ViewBytes.MarkOf(after - TCodec.Size);
        return true;
    }

    /// <summary>Reads a field that is a string.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryReadText(scoped ref string value)
    {
        int length = ShortAsciiLength();
        if (length < 0)
        {
            return TryRead<string, StringCodec>(ref value);
        }

        _position += length + 2;
        Utf8Text.DecodeAscii(MemoryMarshal.CreateReadOnlySpan(ref Unsafe.Subtract(ref Next, length), length), ref value);
        return true;
    }

    /// <summary>Checks a field that is a string, for a view.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryFindText(out int mark)
    {
        int length = ShortAsciiLength();
        if (length < 0)
        {
            return TryFind<string, StringCodec>(out mark);
        }

        mark = ViewBytes.MarkOf(_position + 1);
        _position += length + 2;
        return true;
    }

    /// <summary>Reads a field of any type.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryRead<T, TCodec>(scoped ref T value)
        where TCodec : IValueCodec<T> => Resume(ReadField<T, TCodec>(ref _start, _position, _end, _depthLeft, ref value));

    /// <summary>Checks a field of any type, for a view.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryFind<T, TCodec>(out int mark)
        where TCodec : IValueCodec<T>
    {
        var (start, end) = FindField<T, TCodec>(ref _start, _position, _end, _depthLeft);
        mark = ViewBytes.MarkOf(start);
        return Resume(end);
    }

    /// <summary>Passes over a field if it is Kafka's null for a string, bytes or an array.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool SkipIfNull()
    {
        if (Remaining >= 2 && Next == 1 && Unsafe.Add(ref Next, 1) == 0)
        {
            _position += 2;
            return true;
        }

        return false;
    }

    /// <summary>Reads the field that stands for a null number or struct.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryReadNullFlag() => Resume(ReadNullFlag(ref _start, _position, _end, _depthLeft));

    /// <summary>Looks ahead for the name of the next struct's subtype. The read that follows reports any fault.</summary>
    public readonly SubtypeName FindSubtype()
    {
        var ahead = Fork();
        bool valid = ahead.TryBeginFields(out var fields);
        while (valid && fields.Any && ahead.TryReadTag(ref fields))
        {
            if (fields.Tag >= SubtypeName.Tag)
            {
                return ahead.SubtypeAt(fields.Tag);
            }

            valid = ahead.TryOpenField(out _);
        }

        return default;
    }

    /// <summary>Gives the name of a subtype, if that is the field whose tag was just read.</summary>
    public readonly SubtypeName SubtypeAt(int tag)
    {
        var ahead = Fork();
        return tag == SubtypeName.Tag && ahead.TryOpenField(out var value) && value.TryTakeCompactBytes(out var name) ? new SubtypeName(name) : default;
    }

    private static int ReadField<T, TCodec>(ref byte input, int position, int end, int depthLeft, scoped ref T value)
        where TCodec : IValueCodec<T>
    {
        var reader = new WireReader(ref input, position, end, depthLeft);
        return reader.TryOpenField(out var field) && TCodec.TryRead(ref field, ref value) && field.TryCloseField() ? reader._position : WireFault.Failed;
    }

    private static (int Start, int End) FindField<T, TCodec>(ref byte input, int position, int end, int depthLeft)
        where TCodec : IValueCodec<T>
    {
        var reader = new WireReader(ref input, position, end, depthLeft);
        if (!reader.TryOpenField(out var field))
        {
            return (0, WireFault.Failed);
        }

        return (field._position, TCodec.TrySkip(ref field) && field.TryCloseField() ? reader._position : WireFault.Failed);
    }

    private static int ReadNullFlag(ref byte input, int position, int end, int depthLeft)
    {
        bool isNull = false;
        int after = ReadField<bool, BooleanCodec>(ref input, position, end, depthLeft, ref isNull);
        return after < 0 || isNull || WireFault.Record(after - 1, "its null flag is false") ? after : WireFault.Failed;
    }

    /// <summary>Looks at a string field whose size and length take one byte each, which makes them equal.</summary>
    /// <returns>The length of its text, or -1 if that is not all ASCII or the field is of another form.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int ShortAsciiLength()
    {
        int remaining = Remaining;
        if (remaining < 2)
        {
            return -1;
        }

        int size = (sbyte)Next;
        return size > 0 && size < remaining && size == Unsafe.Add(ref Next, 1) && Utf8Text.IsAscii(ref Unsafe.Add(ref Next, 2), size - 1, readable: remaining - 2) ? size - 1 : -1;
    }
}
