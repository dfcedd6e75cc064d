using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Tickwire.CompilerServices;

/// <summary>How a field of a user's struct goes to and from FIX. The reader and the writer know which field is meant.</summary>
/// <typeparam name="T">The field's type.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IFixCodec<T>
{
    /// <summary>Converts the field that the reader has found, reusing the value that is held if it can.</summary>
    static abstract bool TryRead(ref FixRecordReader reader, scoped ref T value);

    /// <summary>Writes a value.</summary>
    static abstract void Write(ref FixWriter writer, T value);
}

/// <summary>A number, a character, a Boolean, a date or a time.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct FixValueCodec<T> : IFixCodec<T>
    where T : struct
{
    /// <inheritdoc/>
    public static bool TryRead(ref FixRecordReader reader, scoped ref T value) =>
        FixValue.TryParse(ref reader.Input.Start, reader.Position, reader.End, reader.Input.IsUtf8, out value) || reader.Refuse(typeof(T));

    /// <inheritdoc/>
    public static void Write(ref FixWriter writer, T value)
    {
        var slot = writer.Slot;
        if (ScalarText.IsInteger<T>())
        {
            var number = ScalarText.Widen(value);
            writer.WriteValue(slot, number <= long.MaxValue ? (long)number : throw WriteErrors.Cannot(slot.Name, "FIX's whole numbers are read as signed ones of 64 bits"));
        }
        else if (typeof(T) == typeof(DateTime))
        {
            // FIX's times are UTC, so one of no kind is taken as that.
            var instant = Unsafe.BitCast<T, DateTime>(value);
            writer.WriteValue(slot, FixTimestamp.Exactly(instant.Kind == DateTimeKind.Local ? instant.ToUniversalTime() : instant));
        }
        else if (typeof(T) == typeof(DateTimeOffset))
        {
            writer.WriteValue(slot, FixTimestamp.Exactly(Unsafe.BitCast<T, DateTimeOffset>(value).UtcDateTime));
        }
        else if (typeof(T) == typeof(TimeOnly))
        {
            writer.WriteValue(slot, FixTime.Exactly(Unsafe.BitCast<T, TimeOnly>(value)));
        }
        else
        {
            writer.WriteValue(slot, value);
        }
    }
}

/// <summary>An enum, as a character or as a number.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct FixEnumCodec<T, TNumber> : IFixCodec<T>
    where T : struct, Enum
    where TNumber : struct
{
    static bool IFixCodec<T>.TryRead(ref FixRecordReader reader, scoped ref T value)
    {
        if (reader.Slot.Kind != FixKind.Char)
        {
            return FixValueCodec<TNumber>.TryRead(ref reader, ref Unsafe.As<T, TNumber>(ref value));
        }

        char letter = default;
        return FixValueCodec<char>.TryRead(ref reader, ref letter) && (ScalarText.TryNarrow(letter, out Unsafe.As<T, TNumber>(ref value)) || reader.Refuse(typeof(T)));
    }

    static void IFixCodec<T>.Write(ref FixWriter writer, T value)
    {
        var number = Unsafe.BitCast<T, TNumber>(value);
        if (writer.Slot.Kind == FixKind.Char)
        {
            writer.WriteValue(writer.Slot, (char)ushort.CreateSaturating(ScalarText.Widen(number)));
        }
        else
        {
            FixValueCodec<TNumber>.Write(ref writer, number);
        }
    }
}

/// <summary>A string, as text or as data.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct FixTextCodec : IFixCodec<string>
{
    static bool IFixCodec<string>.TryRead(ref FixRecordReader reader, scoped ref string value)
    {
        int end = reader.End;
        if (end == reader.Position && reader.Slot.Kind == FixKind.Data)
        {
            value = "";
            return true;
        }

        return (end > reader.Position && FixText.TryDecode(ref reader.Input.Start, reader.Position, end, reader.Input.IsUtf8, ref value!)) || reader.Refuse(typeof(string));
    }

    static void IFixCodec<string>.Write(ref FixWriter writer, string value)
    {
        if (value is not null && writer.Slot.Kind == FixKind.Text)
        {
            writer.WriteText(writer.Slot, value);
        }
        else
        {
            writer.WriteAnyText(writer.Slot, value ?? throw WriteErrors.Null(writer.Slot.Name));
        }
    }
}

/// <summary>An array or memory of bytes.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct FixDataCodec<TBytes, TShape> : IFixCodec<TBytes>
    where TShape : ICollectionShape<TBytes, byte>
{
    static bool IFixCodec<TBytes>.TryRead(ref FixRecordReader reader, scoped ref TBytes value) => TShape.TryFill(ref value, reader.Value);

    static void IFixCodec<TBytes>.Write(ref FixWriter writer, TBytes value)
    {
        var unused = default(ItemBuffer<byte>);
        writer.WriteData(writer.Slot, StructFields.IsNull(value) ? throw WriteErrors.Null(writer.Slot.Name) : TShape.Items(value, ref unused));
    }
}

/// <summary>A foreign type, carried as the type that its converter gives.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct FixConvertedCodec<T, TConverter, TWire, TCodec> : IFixCodec<T>
    where TConverter : IFieldConverter<T, TWire>
    where TCodec : IFixCodec<TWire>
{
    static bool IFixCodec<T>.TryRead(ref FixRecordReader reader, scoped ref T value)
    {
        var wire = default(TWire)!;
        return TCodec.TryRead(ref reader, ref wire) && Conversions<T, TConverter, TWire>.TryFromWire(wire, ref value, reader.Position);
    }

    static void IFixCodec<T>.Write(ref FixWriter writer, T value) => TCodec.Write(ref writer, Conversions<T, TConverter, TWire>.ToWire(value, writer.Slot.Name));
}
