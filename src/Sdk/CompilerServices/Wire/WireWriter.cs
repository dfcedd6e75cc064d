using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tickwire.CompilerServices;

/// <summary>Writes Kafka's primitive encodings for generated code.</summary>
/// <remarks>
/// When the destination is full the writer goes on counting. So one generated method both measures and writes, and a value
/// that fits takes a single pass. Like <see cref="WireReader"/>, a writer is passed by value to stay in registers.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref partial struct WireWriter
{
    private readonly ref byte _start;
    private readonly int _capacity;
    private int _depthLeft;
    private long _position;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal WireWriter(Span<byte> destination, int maxDepth = int.MaxValue)
    {
        _start = ref MemoryMarshal.GetReference(destination);
        _capacity = destination.Length;
        _depthLeft = maxDepth;
    }

    /// <summary>The number of bytes so far, including those that did not fit.</summary>
    public readonly long Position => _position;

    /// <summary>Moves to the position that a generated write method returned.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Resume(long position) => _position = position;

    /// <summary>Counts a run of fixed-size values.</summary>
    /// <returns>Whether the destination has room for them.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryReserveBlock(int size, out WriteBlock block)
    {
        bool fits = TryReserve(size, out var bytes);
        block = new WriteBlock(bytes);
        return fits;
    }

    /// <summary>Writes the marker before a struct that may be null.</summary>
    /// <param name="tagged">Whether the struct is a tagged field, whose marker is a varint and not a signed byte.</param>
    /// <param name="isNull">Whether no struct follows.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteNullMarker(bool tagged, bool isNull) => WriteByte(!isNull ? (byte)1 : tagged ? (byte)0 : (byte)0xFF);

    /// <summary>Writes the count of an array, or the length of bytes.</summary>
    /// <param name="count">The count, or -1 for null.</param>
    /// <param name="compact">Whether it is a varint.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteCount(int count, bool compact)
    {
        if (compact)
        {
            WriteVarint((uint)count + 1);
        }
        else if (TryReserveBlock(sizeof(int), out var block))
        {
            block.Number(0, count);
        }
    }

    /// <summary>Writes the items of an array of numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteNumbers<T>(scoped ReadOnlySpan<T> items)
        where T : unmanaged => WriteBigEndian(items);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void WriteBigEndian<T>(scoped ReadOnlySpan<T> items)
    {
        long start = _position;
        _position += (long)items.Length * Unsafe.SizeOf<T>();
        if (_position <= _capacity)
        {
            BigEndian.Copy<T>(ref Unsafe.As<T, byte>(ref MemoryMarshal.GetReference(items)), ref At(start), items.Length);
        }
    }

    /// <summary>Counts some bytes. The span is to be used only if the result is true.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool TryReserve(int size, out Span<byte> bytes)
    {
        long start = _position;
        _position = start + (uint)size;
        if (_position > _capacity)
        {
            bytes = default;
            return false;
        }

        bytes = MemoryMarshal.CreateSpan(ref At(start), size);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void WriteByte(byte value)
    {
        if (_position < _capacity)
        {
            At(_position) = value;
        }

        _position++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void WriteVarint(uint value)
    {
        if (value <= Varint.MaxSingleByte)
        {
            WriteByte((byte)value);
        }
        else
        {
            _position = WriteLongVarint(this, value);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void WriteRaw(scoped ReadOnlySpan<byte> bytes)
    {
        if (TryReserve(bytes.Length, out var destination))
        {
            bytes.CopyTo(destination);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static long WriteLongVarint(WireWriter writer, uint value)
    {
        if (writer.TryReserve(Varint.SizeOf(value), out var bytes))
        {
            Varint.Write(bytes, value);
        }

        return writer._position;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly ref byte At(long position) => ref Unsafe.Add(ref _start, (nint)position);
}
