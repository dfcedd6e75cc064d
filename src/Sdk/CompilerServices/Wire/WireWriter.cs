using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tickwire.CompilerServices;

/// <summary>Writes Kafka's primitive encodings for generated code.</summary>
/// <remarks>
/// When the destination is full the writer goes on counting. So one generated method both measures and writes, and a value
/// that fits takes a single pass. Like <see cref="WireReader"/>, a writer is handed on as a fork, to stay in registers.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref partial struct WireWriter
{
    private readonly ref byte _start;
    private readonly long _capacity;
    private int _depthLeft;
    private long _position;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal WireWriter(Span<byte> destination, int maxDepth = int.MaxValue)
    {
        _start = ref MemoryMarshal.GetReference(destination);
        _capacity = destination.Length;
        _depthLeft = maxDepth;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private WireWriter(ref byte start, long capacity, long position, int depthLeft = 0)
    {
        _start = ref start;
        _capacity = capacity;
        _depthLeft = depthLeft;
        _position = position;
    }

    /// <summary>The number of bytes so far, including those that did not fit.</summary>
    public readonly long Position { [MethodImpl(MethodImplOptions.AggressiveInlining)] get => _position; }

    /// <summary>What is left of the destination. Bytes put there count once they are reserved.</summary>
    internal readonly Span<byte> Room
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _position < _capacity ? MemoryMarshal.CreateSpan(ref At(_position), (int)(_capacity - _position)) : default;
    }

    /// <summary>Copies the writer field by field. Copying it whole would make the JIT keep it in memory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly WireWriter Fork() => new(ref _start, _capacity, _position, _depthLeft);

    /// <summary>Moves to the position that a generated write method returned.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Resume(long position) => _position = position;

    /// <summary>Counts some bytes.</summary>
    /// <returns>Whether the destination has room for them, in which case <see cref="Block"/> gives it.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Reserve(int size)
    {
        _position += (uint)size;
        return _position <= _capacity;
    }

    /// <summary>Gives the room that <see cref="Reserve"/> has just found, for a run of fixed-size values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly WriteBlock Block(int size) => new(ref At(_position - (uint)size));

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
        else if (Reserve(sizeof(int)))
        {
            Block(sizeof(int)).Int32(0, count);
        }
    }

    /// <summary>Writes an array of numbers with its count. A list that is null counts as empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteNumbers<T>(List<T>? list, bool compact)
        where T : unmanaged
    {
        var items = Lists.Items(list);
        if (!compact || !BigEndian.AreFew<T>(items.Length))
        {
            _position = WriteNumbers(ref _start, _capacity, _position, list, compact);
            return;
        }

        long start = _position;
        if (Reserve(1 + (items.Length * Unsafe.SizeOf<T>())))
        {
            At(start) = (byte)(items.Length + 1);
            BigEndian.CopyFew<T>(ref Unsafe.As<T, byte>(ref MemoryMarshal.GetReference(items)), ref At(start + 1), items.Length);
        }
    }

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
            _position = WriteLongVarint(ref _start, _capacity, _position, value);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void WriteRaw(scoped ReadOnlySpan<byte> bytes)
    {
        if (Reserve(bytes.Length))
        {
            bytes.CopyTo(Reserved(bytes.Length));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void WriteShort(scoped ReadOnlySpan<byte> bytes)
    {
        if (Reserve(bytes.Length))
        {
            ShortBytes.Copy(bytes, ref At(_position - bytes.Length));
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static long WriteNumbers<T>(ref byte output, long capacity, long position, List<T>? list, bool compact)
    {
        var writer = new WireWriter(ref output, capacity, position);
        writer.WriteCount(list?.Count ?? 0, compact);
        writer.WriteBigEndian(Lists.Items(list));
        return writer._position;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static long WriteLongVarint(ref byte output, long capacity, long position, uint value)
    {
        var writer = new WireWriter(ref output, capacity, position);
        if (writer.Reserve(Varint.SizeOf(value)))
        {
            Varint.Write(writer.Reserved(Varint.SizeOf(value)), value);
        }

        return writer._position;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Span<byte> Reserved(int size) => MemoryMarshal.CreateSpan(ref At(_position - (uint)size), size);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly ref byte At(long position) => ref Unsafe.Add(ref _start, (nint)position);
}
