using System.Runtime.CompilerServices;

namespace Tickwire.CompilerServices;

// The fields of a [Struct].
public ref partial struct WireWriter
{
    /// <summary>Starts a struct, one level deeper.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FieldSection BeginStruct(string name) =>
        Nesting.Enter(ref _depthLeft) is { } refusal ? throw WriteErrors.TooDeep(name, refusal) : BeginFields();

    /// <summary>Starts the fields that one level of inheritance declares, which come in tag order.</summary>
    /// <returns>A section for that level to count in, which can stay in registers.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FieldSection BeginLevel(scoped ref FieldSection section, int lowestTag, int highestTag)
    {
        _position = section.End;
        section.IsUnsorted |= lowestTag < section.TagLimit;
        section.TagLimit = Math.Max(section.TagLimit, highestTag + 1);
        return default;
    }

    /// <summary>Ends the fields of one level of inheritance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void EndLevel(scoped ref FieldSection section, FieldSection level)
    {
        section.End = _position;
        section.Count += level.Count;
        section.IsUnsorted |= level.IsUnsorted;
    }

    /// <summary>Ends a struct.</summary>
    /// <returns>The position after it.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long EndStruct(scoped ref FieldSection section, UnknownFieldCollection? unknown)
    {
        _position = section.End;
        EndFields(ref section, unknown);
        return _position;
    }

    /// <summary>Writes a field of a fixed size.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteFixed<T, TCodec>(scoped ref FieldSection section, int tag, T value)
        where TCodec : IFixedCodec<T, TCodec>
    {
        section.Count++;
        int header = StartHeader(tag);
        if (Reserve(header + TCodec.Size))
        {
            ref byte start = ref At(_position - header - TCodec.Size);
            FinishHeader(ref start, tag, TCodec.Size);
            TCodec.Store(Block(TCodec.Size), value);
        }
    }

    /// <summary>Writes a field that is a string.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteText(scoped ref FieldSection section, int tag, string value, string field)
    {
        section.Count++;
        _position = WriteText(ref _start, _capacity, _position, tag, value, field);
    }

    /// <summary>Writes a field of any type.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write<T, TCodec>(scoped ref FieldSection section, int tag, T value, string field)
        where TCodec : IValueCodec<T>
    {
        section.Count++;
        _position = WriteValue<T, TCodec>(ref _start, _capacity, _position, _depthLeft, tag, value, field);
    }

    /// <summary>Writes Kafka's null for a string, bytes or an array.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteNull(scoped ref FieldSection section, int tag) => WriteFixed<bool, BooleanCodec>(ref section, tag, false);

    /// <summary>Writes the field that stands for a null number or struct.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteNullFlag(scoped ref FieldSection section, int tag)
    {
        WriteFixed<bool, BooleanCodec>(ref section, StructFields.NullFlag + tag, true);
        section.IsUnsorted = true;
    }

    /// <summary>Writes the name of a declared subtype.</summary>
    public void WriteSubtype(scoped ref FieldSection section, string name) => Write<string, StringCodec>(ref section, SubtypeName.Tag, name, name);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static long WriteText(ref byte output, long capacity, long position, int tag, string value, string field)
    {
        // With a short tag and short ASCII, the header is three bytes: the tag, the size, and a length that equals the size.
        if (tag <= Varint.MaxSingleByte && value is { Length: < Varint.MaxSingleByte and var length } && position + 3 + length <= capacity)
        {
            ref byte header = ref Unsafe.Add(ref output, (nint)position);
            FinishHeader(ref header, tag, length + 1);
            Unsafe.Add(ref header, 2) = (byte)(length + 1);
            if (Utf8Text.TryNarrow(value, ref Unsafe.Add(ref header, 3)))
            {
                return position + 3 + length;
            }
        }

        return WriteValue<string, StringCodec>(ref output, capacity, position, 0, tag, value, field);
    }

    private static long WriteValue<T, TCodec>(ref byte output, long capacity, long position, int depthLeft, int tag, T value, string field)
        where TCodec : IValueCodec<T>
    {
        var writer = new WireWriter(ref output, capacity, position, depthLeft);
        writer.WriteVarint((uint)tag);
        long start = writer._position++;
        TCodec.Write(ref writer, value, field);
        writer.EndField(start);
        return writer._position;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FinishHeader(ref byte header, int tag, int size)
    {
        if (tag <= Varint.MaxSingleByte)
        {
            Unsafe.WriteUnaligned(ref header, (ushort)(tag | (size << 8)));
        }
        else
        {
            header = (byte)size;
        }
    }

    /// <summary>Writes a long tag now, and leaves a one-byte tag to be stored together with the size.</summary>
    /// <returns>The number of bytes that <see cref="FinishHeader"/> stores.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int StartHeader(int tag)
    {
        if (tag <= Varint.MaxSingleByte)
        {
            return 2;
        }

        _position = WriteLongVarint(ref _start, _capacity, _position, (uint)tag);
        return 1;
    }
}
