using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tickwire.CompilerServices;

// Each type has the form that MessagePack-CSharp gives it.
public ref partial struct NamedWriter
{
    /// <summary>Writes a long in its full width, so that a reader without a type takes it for one.</summary>
    internal void WriteUntypedInt64(long value)
    {
        if (IsJson)
        {
            WriteJsonScalar(value, "");
        }
        else
        {
            WriteCoded(0xD3, value);
        }
    }

    private void WriteHeader(MessagePackHeader family, int length)
    {
        var header = default(InlineArray5<byte>);
        _output.WriteShort(header[..family.Write(header, length)]);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteMessagePackString(string value, string field)
    {
        var room = _output.Room;
        if (value.Length < MessagePackHeader.String.FixedCount && room.Length > value.Length && Utf8Text.TryNarrow(value, ref MemoryMarshal.GetReference(room[1..])))
        {
            room[0] = (byte)(MessagePackHeader.String.Fixed + value.Length);
            _output.Reserve(value.Length + 1);
            return;
        }

        WriteHeader(MessagePackHeader.String, Utf8Length(value, field));
        WriteUtf8(value, field);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteMessagePackScalar<T>(T value)
    {
        if (ScalarText.IsInteger<T>())
        {
            WriteInteger(ScalarText.Widen(value));
        }
        else if (typeof(T) == typeof(bool))
        {
            _output.WriteByte(ScalarText.As<T, bool>(value) ? (byte)0xC3 : (byte)0xC2);
        }
        else if (typeof(T) == typeof(double))
        {
            WriteCoded(0xCB, value);
        }
        else if (ScalarText.IsFloat<T>())
        {
            WriteCoded(0xCA, typeof(T) == typeof(Half) ? (float)ScalarText.As<T, Half>(value) : ScalarText.As<T, float>(value));
        }
        else if (ScalarText.IsTime<T>() || typeof(T) == typeof(char))
        {
            WriteTimeOrChar(value);
        }
        else if (typeof(T) == typeof(decimal) && _output.Room is { Length: > ScalarText.MaxLength } room)
        {
            // A decimal has at most 31 characters. Formatting in place saves reading back bytes that were only just stored.
            int length = ScalarText.Format(value, room[1..]);
            room[0] = (byte)(MessagePackHeader.String.Fixed + length);
            _output.Reserve(1 + length);
        }
        else
        {
            var buffer = default(ScalarBuffer);
            int length = ScalarText.Format(value, buffer);
            if (length >= MessagePackHeader.String.FixedCount)
            {
                _output.WriteByte(MessagePackHeader.String.Code8);
            }

            _output.WriteByte((byte)(length + (length < MessagePackHeader.String.FixedCount ? MessagePackHeader.String.Fixed : 0)));
            _output.WriteShort(buffer[..length]);
        }
    }

    private void WriteTimeOrChar<T>(T value)
    {
        if (typeof(T) == typeof(DateTime))
        {
            WriteTimestamp(ScalarText.As<T, DateTime>(value));
        }
        else if (typeof(T) == typeof(DateTimeOffset))
        {
            var time = ScalarText.As<T, DateTimeOffset>(value);
            WriteHeader(MessagePackHeader.Array, 2);
            WriteTimestamp(new DateTime(time.Ticks, DateTimeKind.Utc));
            WriteInteger(time.TotalOffsetMinutes);
        }
        else
        {
            WriteInteger(typeof(T) == typeof(char) ? ScalarText.As<T, char>(value)
                : typeof(T) == typeof(DateOnly) ? ScalarText.As<T, DateOnly>(value).DayNumber
                : typeof(T) == typeof(TimeOnly) ? ScalarText.As<T, TimeOnly>(value).Ticks
                : ScalarText.As<T, TimeSpan>(value).Ticks);
        }
    }

    private void WriteTimestamp(DateTime time)
    {
        var (seconds, nanoseconds) = Timestamp.Split(time);
        if (time.Kind != DateTimeKind.Utc || seconds >> 34 != 0)
        {
            _output.WriteShort([0xC7, 12, 0xFF]);
            if (_output.Reserve(12))
            {
                _output.Block(12).UInt32(0, nanoseconds);
                _output.Block(12).Int64(4, seconds);
            }

            return;
        }

        _output.WriteByte(0xD7);
        WriteCoded(0xFF, ((long)nanoseconds << 34) | seconds);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteInteger(Int128 value) => WriteInteger((long)value, Int128.IsNegative(value));

    private void WriteInteger(long bits, bool isNegative)
    {
        ulong size = (ulong)(isNegative ? ~bits << 1 : bits);
        int code = isNegative ? 0xD0 : 0xCC;
        if (size < (isNegative ? 64UL : 128UL))
        {
            _output.WriteByte((byte)bits);
        }
        else if (size <= byte.MaxValue)
        {
            WriteCoded(code, (byte)bits);
        }
        else if (size <= ushort.MaxValue)
        {
            WriteCoded(code + 1, (ushort)bits);
        }
        else if (size <= uint.MaxValue)
        {
            WriteCoded(code + 2, (uint)bits);
        }
        else
        {
            WriteCoded(code + 3, bits);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteCoded<T>(int code, T value)
    {
        if (_output.Reserve(1 + Unsafe.SizeOf<T>()))
        {
            _output.Block(1 + Unsafe.SizeOf<T>()).Int8(0, (sbyte)code);
            _output.Block(Unsafe.SizeOf<T>()).Number(value);
        }
    }
}
