using System.Buffers;
using System.Buffers.Text;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Tickwire.CompilerServices;

public ref partial struct NamedWriter
{
    // Besides what JSON requires, '<' and the line separators are escaped, so that the text is safe inside a script element.
    private static readonly SearchValues<char> MustEscape = SearchValues.Create([.. Enumerable.Range(0, 0x20).Select(code => (char)code), '"', '\\', '<', '\u2028', '\u2029']);

    /// <summary>Writes text that needs no escaping.</summary>
    internal void WriteQuoted(scoped ReadOnlySpan<byte> text)
    {
        _output.WriteByte((byte)'"');
        _output.WriteShort(text);
        _output.WriteByte((byte)'"');
    }

    /// <summary>Writes a double so that a reader without a type takes it for one.</summary>
    internal void WriteUntypedDouble(double value)
    {
        WriteScalar(value, "");
        if (IsJson && double.IsInteger(value) && Math.Abs(value) < 1e15)
        {
            _output.WriteShort(".0"u8);
        }
    }

    private static bool IsPlainAscii(ReadOnlySpan<char> text)
    {
        if (text.Length > 16)
        {
            return !text.ContainsAny(MustEscape);
        }

        foreach (char next in text)
        {
            if (next is < ' ' or '"' or '\\' or '<')
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteJsonString(string value, string field)
    {
        var room = _output.Room;
        if (room.Length - 2 >= value.Length && IsPlainAscii(value) && Utf8Text.TryNarrow(value, ref MemoryMarshal.GetReference(room[1..])))
        {
            room[0] = room[value.Length + 1] = (byte)'"';
            _output.Reserve(value.Length + 2);
            return;
        }

        WriteEscaped(value, field);
    }

    internal void WriteEscaped(scoped ReadOnlySpan<char> text, string field)
    {
        Span<byte> escape = stackalloc byte[6];
        "\\u"u8.CopyTo(escape);
        _output.WriteByte((byte)'"');
        while (text.IndexOfAny(MustEscape) is >= 0 and var index)
        {
            WriteUtf8(text[..index], field);
            ScalarText.Format((ushort)text[index], escape[2..], "X4");
            _output.WriteShort(text[index] switch { '"' => "\\\""u8, '\\' => "\\\\"u8, '\n' => "\\n"u8, '\r' => "\\r"u8, '\t' => "\\t"u8, _ => escape });
            text = text[(index + 1)..];
        }

        WriteUtf8(text, field);
        _output.WriteByte((byte)'"');
    }

    private void WriteUtf8(scoped ReadOnlySpan<char> text, string field)
    {
        var room = _output.Room;
        if (_output.Reserve(Utf8Length(text, field)))
        {
            Encoding.UTF8.GetBytes(text, room);
        }
    }

    private static int Utf8Length(ReadOnlySpan<char> text, string field) => Utf8Text.CountBytes(text) is >= 0 and var length ? (int)length : throw WriteErrors.BrokenText(field);

    private void WriteBase64(scoped ReadOnlySpan<byte> bytes)
    {
        _output.WriteByte((byte)'"');
        var room = _output.Room;
        if (_output.Reserve(Base64.GetMaxEncodedToUtf8Length(bytes.Length)))
        {
            Base64.EncodeToUtf8(bytes, room, out _, out _);
        }

        _output.WriteByte((byte)'"');
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteJsonScalar<T>(T value, string field)
    {
        if (typeof(T) == typeof(char))
        {
            WriteEscaped([ScalarText.As<T, char>(value)], field);
            return;
        }

        // Formatting in place saves reading back bytes that were only just stored.
        if ((ScalarText.IsInteger<T>() || typeof(T) == typeof(decimal)) && !IsKey && _output.Room is { Length: >= ScalarText.MaxLength } room)
        {
            _output.Reserve(ScalarText.Format(value, room));
            return;
        }

        var buffer = default(ScalarBuffer);
        scoped ReadOnlySpan<byte> text = typeof(T) == typeof(bool) ? (ScalarText.As<T, bool>(value) ? "true"u8 : "false"u8) : buffer[..ScalarText.Format(value, buffer)];

        // NaN and the infinities end in a letter, and JSON has no such numbers.
        if (IsKey || ScalarText.IsTime<T>() || typeof(T) == typeof(Guid) || (ScalarText.IsFloat<T>() && text[^1] > '9'))
        {
            WriteQuoted(text);
        }
        else
        {
            _output.WriteShort(text);
        }
    }

    [InlineArray(ScalarText.MaxLength)]
    private struct ScalarBuffer
    {
        private byte _first;
    }
}
