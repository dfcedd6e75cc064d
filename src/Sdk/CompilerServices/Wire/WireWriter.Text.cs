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
    /// <param name="field">The field's name, for errors.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteString(string? value, bool compact, string field)
    {
        if (value is null || value.Length == 0)
        {
            WriteStringLength(value is null ? -1 : 0, compact);
        }
        else
        {
            _position = WriteString(this, value, compact, short.MaxValue, field);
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
    internal void WriteUtf8(string value, string field) => _position = WriteString(this, value, compact: true, int.MaxValue, field);

    private static long WriteString(WireWriter writer, string value, bool compact, int limit, string field)
    {
        var ascii = writer;
        ascii.WriteStringLength(value.Length, compact);
        if (value.Length <= limit
            && ascii.TryReserve(value.Length, out var bytes)
            && Utf8Text.TryNarrow(value, ref MemoryMarshal.GetReference(bytes)))
        {
            return ascii._position;
        }

        return WriteAnyString(writer, value, compact, limit, field);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static long WriteAnyString(WireWriter writer, string value, bool compact, int limit, string field)
    {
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
        if (writer.TryReserve((int)length, out var bytes))
        {
            Encoding.UTF8.GetBytes(value, bytes);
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
        else if (TryReserveBlock(sizeof(short), out var block))
        {
            block.Number(0, (short)length);
        }
    }
}
