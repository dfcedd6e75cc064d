using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tickwire.CompilerServices;

public ref partial struct NamedReader
{
    private readonly int Code => (uint)_position < (uint)_input.Length ? _input[_position] : EndOfInput;

    /// <summary>Reads a number as the type that its width suggests.</summary>
    internal bool TryReadUntypedMessagePackNumber(out object? value)
    {
        int code = Code;
        if (code is 0xCA or 0xCB)
        {
            bool valid = TryReadFloat(out double number);
            value = code == 0xCA ? (float)number : (object)number;
            return valid;
        }

        bool found = TryReadInteger(out var integer);
        value = integer > long.MaxValue ? (ulong)integer : code == 0xD3 || integer != (int)integer ? (long)integer : (object)(int)integer;
        return found;
    }

    private readonly NamedKind PeekMessagePackKind() => Code switch
    {
        (>= 0 and <= 0x7F) or >= 0xE0 or (>= 0xCA and <= 0xD3) => NamedKind.Number,
        (>= 0x80 and <= 0x8F) or 0xDE or 0xDF => NamedKind.Map,
        (>= 0x90 and <= 0x9F) or 0xDC or 0xDD => NamedKind.Array,
        (>= 0xA0 and <= 0xBF) or (>= 0xD9 and <= 0xDB) => NamedKind.String,
        0xC0 => NamedKind.Null,
        0xC2 or 0xC3 => NamedKind.Boolean,
        >= 0xC4 and <= 0xC6 => NamedKind.Bytes,
        0xC7 or 0xD6 or 0xD7 => NamedKind.Time,
        _ => NamedKind.Other,
    };

    /// <summary>Passes over a code and what follows it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryTakeAfterCode(int size, out ReadOnlySpan<byte> bytes)
    {
        bytes = Rest;
        if (size >= bytes.Length)
        {
            return WireFault.Truncated(_position, size + 1L, bytes.Length);
        }

        bytes = bytes.Slice(1, size);
        _position += size + 1;
        return true;
    }

    /// <summary>Reads a length, and checks that the rest of the input has at least a byte for each unit of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryReadHeader(MessagePackHeader family, out int length)
    {
        int code = Code, size = family.LengthSize(code);
        length = code - family.Fixed;
        if (size != 0)
        {
            return size < 0 ? Unexpected(family.Description) : TryReadLength(size, out length);
        }

        return length < _input.Length - _position++ || WireFault.Truncated(_position, length, _input.Length - _position);
    }

    private bool TryReadLength(int size, out int length)
    {
        length = 0;
        if (!TryTakeAfterCode(size, out var bytes))
        {
            return false;
        }

        uint stated = size == 1 ? bytes[0] : size == 2 ? BinaryPrimitives.ReadUInt16BigEndian(bytes) : BinaryPrimitives.ReadUInt32BigEndian(bytes);
        length = (int)stated;
        return stated <= Rest.Length || WireFault.Truncated(_position, stated, Rest.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryReadPayload(MessagePackHeader family, out ReadOnlySpan<byte> bytes)
    {
        bool valid = TryReadHeader(family, out int length);
        bytes = valid ? _input.Slice(_position, length) : default;
        _position += bytes.Length;
        return valid;
    }

    private bool TryReadInteger(out Int128 value)
    {
        int code = Code;
        value = (sbyte)code;
        if (code is (>= 0 and <= 0x7F) or >= 0xE0)
        {
            _position++;
            return true;
        }

        if (code is not (>= 0xCC and <= 0xD3))
        {
            return Unexpected("an integer");
        }

        if (!TryTakeAfterCode(1 << (code & 3), out var bytes))
        {
            return false;
        }

        var block = new ReadBlock(ref MemoryMarshal.GetReference(bytes));
        value = code switch
        {
            0xCC => bytes[0],
            0xCD => block.UInt16(0),
            0xCE => block.UInt32(0),
            0xCF => (ulong)block.Int64(0),
            0xD0 => block.Int8(0),
            0xD1 => block.Int16(0),
            0xD2 => block.Int32(0),
            _ => (Int128)block.Int64(0),
        };
        return true;
    }

    private bool TryReadFloat(out double value)
    {
        bool isSingle = Code == 0xCA;
        bool valid = TryTakeAfterCode(isSingle ? sizeof(float) : sizeof(double), out var bytes);
        value = !valid ? 0 : isSingle ? BinaryPrimitives.ReadSingleBigEndian(bytes) : BinaryPrimitives.ReadDoubleBigEndian(bytes);
        return valid;
    }

    private bool TryReadMessagePackScalar<T>(scoped ref T value)
    {
        int start = _position, code = Code;
        if (MessagePackHeader.String.LengthSize(code) >= 0 || typeof(T) == typeof(Guid))
        {
            return TryReadPayload(MessagePackHeader.String, out var text) && (TryParse(text, out value) || Invalid<T>(start));
        }

        if (typeof(T) == typeof(bool))
        {
            value = ScalarText.As<bool, T>(code == 0xC3);
            return code is 0xC2 or 0xC3 ? TryTakeAfterCode(0, out _) : Unexpected("true or false");
        }

        if (typeof(T) == typeof(DateTime))
        {
            return TryReadTimestamp(out Unsafe.As<T, DateTime>(ref value));
        }

        if (typeof(T) == typeof(DateTimeOffset))
        {
            return TryReadZonedTime(out Unsafe.As<T, DateTimeOffset>(ref value));
        }

        return code is 0xCA or 0xCB && !ScalarText.IsTime<T>() && typeof(T) != typeof(char)
            ? TryReadFloat(out double number) && (TryConvert(number, out value) || Invalid<T>(start))
            : TryReadInteger(out var integer) && (TryConvert(integer, out value) || Invalid<T>(start));
    }

    /// <summary>Writers in other languages choose a number's form by its value, so any form is taken, by way of its text if need be.</summary>
    private static bool TryConvert<TFrom, T>(TFrom number, out T value)
    {
        if (typeof(TFrom) == typeof(T))
        {
            value = ScalarText.As<TFrom, T>(number);
            return true;
        }

        if (typeof(TFrom) == typeof(Int128) && ScalarText.IsInteger<T>())
        {
            return ScalarText.TryNarrow(ScalarText.As<TFrom, Int128>(number), out value);
        }

        if (ScalarText.IsTime<T>() || typeof(T) == typeof(char))
        {
            return TryConvertCount(ScalarText.As<TFrom, Int128>(number), out value);
        }

        return TryConvertText(number, out value);
    }

    private static bool TryConvertText<TFrom, T>(TFrom number, out T value)
    {
        Span<byte> text = stackalloc byte[ScalarText.MaxLength];
        return ScalarText.TryParse(text[..ScalarText.Format(number, text)], out value);
    }

    private static bool TryConvertCount<T>(Int128 count, out T value)
    {
        long highest = typeof(T) == typeof(char) ? char.MaxValue : typeof(T) == typeof(DateOnly) ? DateOnly.MaxValue.DayNumber : typeof(T) == typeof(TimeOnly) ? TimeOnly.MaxValue.Ticks : long.MaxValue;
        bool valid = count <= highest && (count >= 0 || typeof(T) == typeof(TimeSpan));
        value = !valid ? default!
            : typeof(T) == typeof(char) ? ScalarText.As<char, T>((char)count)
            : typeof(T) == typeof(DateOnly) ? ScalarText.As<DateOnly, T>(DateOnly.FromDayNumber((int)count))
            : typeof(T) == typeof(TimeOnly) ? ScalarText.As<TimeOnly, T>(new TimeOnly((long)count))
            : ScalarText.As<TimeSpan, T>(new TimeSpan((long)count));
        return valid;
    }

    private bool TryReadTimestamp(out DateTime time)
    {
        time = default;
        int start = _position;
        int size = Rest switch { [0xD6, 0xFF, ..] => 5, [0xD7, 0xFF, ..] => 9, [0xC7, 12, 0xFF, ..] => 14, _ => 0 };
        if (size == 0 || !TryTakeAfterCode(size, out var bytes))
        {
            return size == 0 && Unexpected("a timestamp");
        }

        var block = new ReadBlock(ref MemoryMarshal.GetReference(bytes));
        var (seconds, nanoseconds) = size switch
        {
            5 => (block.UInt32(1), 0U),
            9 => (block.Int64(1) & ((1L << 34) - 1), block.UInt32(1) >> 2),
            _ => (block.Int64(6), block.UInt32(2)),
        };
        return Timestamp.TryJoin(seconds, nanoseconds, mayHaveMark: size == 14, out time) || Invalid<DateTime>(start);
    }

    private bool TryReadZonedTime(out DateTimeOffset time)
    {
        time = default;
        int start = _position;
        short minutes = 0;
        bool hasOffset = SkipIfNext([0x92]);
        if (!TryReadTimestamp(out var clock) || (hasOffset && !TryReadMessagePackScalar(ref minutes)))
        {
            return false;
        }

        long utc = clock.Ticks - (minutes * TimeSpan.TicksPerMinute);
        bool valid = clock.Kind == DateTimeKind.Utc && UnixTime.IsValid(utc, minutes);
        time = valid ? UnixTime.AtOffset(utc, minutes) : default;
        return valid || Invalid<DateTimeOffset>(start);
    }

    private bool TrySkipMessagePackScalar() => (Code, Peek()) switch
    {
        (0xCA or 0xCB, _) => TryReadFloat(out _),
        (_, NamedKind.Number) => TryReadInteger(out _),
        (_, NamedKind.String) => TryReadPayload(MessagePackHeader.String, out _),
        (_, NamedKind.Bytes) => TryReadPayload(MessagePackHeader.Binary, out _),
        (_, NamedKind.Null or NamedKind.Boolean) => TryTakeAfterCode(0, out _),

        // An extension has a byte for its type before its data.
        ( >= 0xD4 and <= 0xD8, _) => TryTakeAfterCode(1 + (1 << (Code - 0xD4)), out _),
        ( >= 0xC7 and <= 0xC9, _) => TryReadLength(1 << (Code - 0xC7), out int length) && TryTakeAfterCode(length, out _),
        _ => Unexpected("a value"),
    };
}
