using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tickwire.CompilerServices;

// The fields of a [Struct].
public ref partial struct WireWriter
{
    /// <summary>Starts a struct, one level deeper.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FieldSection BeginStruct(string name) =>
        Nesting.Enter(ref _depthLeft) is { } refusal ? throw WriteErrors.TooDeep(name, refusal) : BeginFields();

    /// <summary>Starts the fields that one level of inheritance declares, which come in tag order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void BeginLevel(scoped ref FieldSection section, int lowestTag, int highestTag)
    {
        _position = section.End;
        section.IsUnsorted |= lowestTag < section.TagLimit;
        section.TagLimit = Math.Max(section.TagLimit, highestTag + 1);
    }

    /// <summary>Ends the fields of one level of inheritance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void EndLevel(scoped ref FieldSection section) => section.End = _position;

    /// <summary>Ends a struct.</summary>
    /// <returns>The position after it.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long EndStruct(FieldSection section, UnknownFieldCollection? unknown)
    {
        _position = section.End;
        EndFields(section, unknown);
        return _position;
    }

    /// <summary>Writes a field of a fixed size.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteFixed<T, TCodec>(scoped ref FieldSection section, int tag, T value)
        where TCodec : IFixedCodec<T, TCodec>
    {
        section.Count++;
        int header = StartHeader(tag);
        if (TryReserve(header + TCodec.Size, out var bytes))
        {
            ref byte start = ref MemoryMarshal.GetReference(bytes);
            FinishHeader(ref start, tag, TCodec.Size);
            TCodec.Store(new WriteBlock(MemoryMarshal.CreateSpan(ref Unsafe.Add(ref start, header), TCodec.Size)), value);
        }
    }

    /// <summary>Writes a field that is a string.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteText(scoped ref FieldSection section, int tag, string value, string field)
    {
        section.Count++;
        int header = StartHeader(tag);
        if (value is { Length: < Varint.MaxSingleByte } && _position + header + 1 + value.Length <= _capacity
            && Utf8Text.TryNarrow(value, ref At(_position + header + 1)))
        {
            FinishHeader(ref At(_position), tag, value.Length + 1);
            At(_position + header) = (byte)(value.Length + 1);
            _position += header + 1 + value.Length;
        }
        else
        {
            _position = WriteValue<string, StringCodec>(this, header == 2 ? tag : -1, value, field);
        }
    }

    /// <summary>Writes a field of any type.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write<T, TCodec>(scoped ref FieldSection section, int tag, T value, string field)
        where TCodec : IValueCodec<T>
    {
        section.Count++;
        _position = WriteValue<T, TCodec>(this, tag, value, field);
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

    private static long WriteValue<T, TCodec>(WireWriter writer, int tag, T value, string field)
        where TCodec : IValueCodec<T>
    {
        if (tag >= 0)
        {
            writer.WriteVarint((uint)tag);
        }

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
            BigEndian.Store(ref header, (ushort)((tag << 8) | size));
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

        _position = WriteLongVarint(this, (uint)tag);
        return 1;
    }
}
