using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Tickwire.CompilerServices;

// Strings and bytes.
public ref partial struct WireWriter
{
    /// <summary>Writes a string of a Kafka message.</summary>
    /// <param name="value">The string, or null.</param>
    /// <param name="compact">Whether its length is a varint.</param>
    /// <param name="nullable">Whether it may be null.</param>
    /// <param name="field">The field's name, for errors.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteString(string? value, bool compact, bool nullable, string field)
    {
        if (value is null && !nullable)
        {
            throw WriteErrors.Null(field);
        }

        if (compact && (value is null || value.Length == 0))
        {
            WriteByte(value is null ? (byte)0 : (byte)1);
        }
        else
        {
            _position = WriteString(ref _start, _capacity, _position, value, compact, short.MaxValue, field);
        }
    }

    /// <summary>Writes bytes with their length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteBytes(scoped ReadOnlySpan<byte> value, bool compact)
    {
        WriteCount(value.Length, compact);
        WriteRaw(value);
    }

    /// <summary>Writes a string of the tagged format, which may be of any length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void WriteUtf8(string value, string field) => _position = WriteString(ref _start, _capacity, _position, value, compact: true, int.MaxValue, field);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static long WriteString(ref byte output, long capacity, long position, string? value, bool compact, int limit, string field)
    {
        var ascii = new WireWriter(ref output, capacity, position);
        ascii.WriteStringLength(value?.Length ?? -1, compact);
        if (value is null)
        {
            return ascii._position;
        }

        if (value.Length <= limit
            && ascii.Reserve(value.Length)
            && Utf8Text.TryNarrow(value, ref MemoryMarshal.GetReference(ascii.Reserved(value.Length))))
        {
            return ascii._position;
        }

        return WriteAnyString(ref output, capacity, position, value, compact, limit, field);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static long WriteAnyString(ref byte output, long capacity, long position, string value, bool compact, int limit, string field)
    {
        var writer = new WireWriter(ref output, capacity, position);
        long length = Utf8Text.CountBytes(value);
        if (length < 0)
        {
            throw WriteErrors.BrokenText(field);
        }

        if (length > limit)
        {
            throw WriteErrors.Cannot(field, $"a string of {length} bytes is over Kafka's limit of {limit}");
        }

        writer.WriteStringLength((int)length, compact);
        if (writer.Reserve((int)length))
        {
            Encoding.UTF8.GetBytes(value, writer.Reserved((int)length));
        }

        return writer._position;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteStringLength(int length, bool compact)
    {
        if (compact)
        {
            WriteVarint((uint)length + 1);
        }
        else if (Reserve(sizeof(short)))
        {
            Block(sizeof(short)).Int16(0, (short)length);
        }
    }
}
