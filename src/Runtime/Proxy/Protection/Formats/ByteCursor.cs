using System.Buffers;
using System.Text;
using Tickwire.CompilerServices;

namespace Tickwire.Proxy.Protection;

/// <summary>Reads varints and counted bytes from part of an array.</summary>
/// <param name="bytes">The array.</param>
/// <param name="start">Where to start.</param>
/// <param name="end">Where to stop.</param>
/// <param name="what">What the bytes are meant to be, for a fault.</param>
internal sealed class ByteCursor(byte[] bytes, int start, int end, string what)
{
    public int Position { get; private set; } = start;

    public RecordFault Fault() => new($"it is not {what}, near byte {Position}");

    public int Number()
    {
        var (value, size) = Varint.Read(bytes.AsSpan(Position..end));
        Position += size > 0 ? size : throw Fault();
        return value;
    }

    /// <summary>Reads a count of things that each take a byte or more.</summary>
    public int Count(int most = int.MaxValue) => Number() is var count && count <= Math.Min(most, end - Position) ? count : throw Fault();

    /// <summary>Reads a length that is stored plus one.</summary>
    /// <returns>-1 for null.</returns>
    public int Compact() => Number() - 1 is var count && count <= end - Position ? count : throw Fault();

    public ReadOnlySpan<byte> Take(int length)
    {
        Position += length <= end - Position ? length : throw Fault();
        return bytes.AsSpan(Position - length, length);
    }

    public ReadOnlySpan<byte> Counted() => Take(Count());

    public string Text() => Encoding.UTF8.GetString(Counted());

    /// <summary>Takes counted bytes, to read them apart.</summary>
    public ByteCursor Inner()
    {
        int length = Counted().Length;
        return new ByteCursor(bytes, Position - length, Position, what);
    }

    public ReadOnlySpan<byte> Rest() => Take(end - Position);

    public ReadOnlySpan<byte> Since(int position) => bytes.AsSpan(position..Position);

    public void Finish()
    {
        if (Position != end)
        {
            throw Fault();
        }
    }
}

/// <summary>Writes what a <see cref="ByteCursor"/> reads.</summary>
internal static class ByteWriting
{
    extension(ArrayBufferWriter<byte> output)
    {
        public void WriteNumber(int value) => output.Advance(Varint.Write(output.GetSpan(Varint.MaxSize), (uint)value));

        public void WriteCounted(ReadOnlySpan<byte> bytes)
        {
            output.WriteNumber(bytes.Length);
            output.Write(bytes);
        }

        public void WriteText(string text) => output.WriteCounted(Encoding.UTF8.GetBytes(text));
    }
}
