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
        if (Remaining > TCodec.Size && Next == TCodec.Size
            && TCodec.TryLoad(new ReadBlock(MemoryMarshal.CreateReadOnlySpan(ref Unsafe.Add(ref Next, 1), TCodec.Size)), out var loaded))
        {
            _position += TCodec.Size + 1;
            value = loaded;
            return true;
        }

        // A fault, or a size in more bytes than it needs.
        var slow = value;
        bool found = Resume(ReadField<T, TCodec>(this, ref slow));
        value = slow;
        return found;
    }

    /// <summary>Checks a field of a fixed size, for a view.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryFindFixed<T, TCodec>(out ViewOffset offset)
        where TCodec : IFixedCodec<T, TCodec>
    {
        T value = default!;
        bool found = TryReadFixed<T, TCodec>(ref value);
        offset = new ViewOffset(_position - TCodec.Size);
        return found;
    }

    /// <summary>Reads a field that is a string.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryReadText(scoped ref string value)
    {
        if (TryTakeShortText(out var text) && Utf8Text.Decode(text, value) is { } decoded)
        {
            _position += text.Length + 2;
            if (!ReferenceEquals(decoded, value))
            {
                value = decoded;
            }

            return true;
        }

        return TryRead<string, StringCodec>(ref value);
    }

    /// <summary>Checks a field that is a string, for a view.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryFindText(out ViewOffset offset)
    {
        if (TryTakeShortText(out var text) && Utf8Text.IsValid(text))
        {
            offset = new ViewOffset(_position + 1);
            _position += text.Length + 2;
            return true;
        }

        return TryFind<string, StringCodec>(out offset);
    }

    /// <summary>Reads a field of any type.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryRead<T, TCodec>(scoped ref T value)
        where TCodec : IValueCodec<T> => Resume(ReadField<T, TCodec>(this, ref value));

    /// <summary>Checks a field of any type, for a view.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryFind<T, TCodec>(out ViewOffset offset)
        where TCodec : IValueCodec<T>
    {
        var (start, end) = FindField<T, TCodec>(this);
        offset = new ViewOffset(start);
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
    public bool TryReadNullFlag() => Resume(ReadNullFlag(this));

    /// <summary>Looks ahead for the name of the next struct's subtype. The read that follows reports any fault.</summary>
    public readonly SubtypeName FindSubtype()
    {
        var ahead = this;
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
        var ahead = this;
        return tag == SubtypeName.Tag && ahead.TryOpenField(out var value) && value.TryTakeCompactBytes(out var name) ? new SubtypeName(name) : default;
    }

    private static int ReadField<T, TCodec>(WireReader reader, scoped ref T value)
        where TCodec : IValueCodec<T> =>
        reader.TryOpenField(out var field) && TCodec.TryRead(ref field, ref value) && field.TryCloseField() ? reader._position : WireFault.Failed;

    private static (int Start, int End) FindField<T, TCodec>(WireReader reader)
        where TCodec : IValueCodec<T>
    {
        if (!reader.TryOpenField(out var field))
        {
            return (0, WireFault.Failed);
        }

        return (field._position, TCodec.TrySkip(ref field) && field.TryCloseField() ? reader._position : WireFault.Failed);
    }

    private static int ReadNullFlag(WireReader reader)
    {
        bool isNull = false;
        int end = ReadField<bool, BooleanCodec>(reader, ref isNull);
        return end < 0 || isNull || WireFault.Record(end - 1, "its null flag is false") ? end : WireFault.Failed;
    }

    /// <summary>Looks at a string field whose size and length take one byte each, which makes them equal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool TryTakeShortText(out ReadOnlySpan<byte> text)
    {
        if (Remaining >= 2 && (sbyte)Next is > 0 and var size && size == Unsafe.Add(ref Next, 1) && size < Remaining)
        {
            text = MemoryMarshal.CreateReadOnlySpan(ref Unsafe.Add(ref Next, 2), size - 1);
            return true;
        }

        text = default;
        return false;
    }
}
