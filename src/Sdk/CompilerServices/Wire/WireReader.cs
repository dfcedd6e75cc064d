using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tickwire.CompilerServices;

/// <summary>Reads Kafka's primitive encodings for generated code. A method that returns false has recorded a <see cref="WireFault"/>.</summary>
/// <remarks>
/// A reader stays in registers only while nothing takes its address, even on a path that never runs. So every member is
/// inlined by force and calls out with plain values, and a method that is not takes a <see cref="Fork"/> and returns the position
/// that it reached, for <see cref="Resume"/>.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref partial struct WireReader
{
    private readonly ref byte _start;
    private int _position;
    private int _end;
    private int _depthLeft;

    /// <summary>Starts reading a Kafka message.</summary>
    /// <param name="source">The input.</param>
    /// <param name="version">The message's version, which a <see cref="ListView{T}"/> hands on to its items.</param>
    /// <param name="flexible">Whether that version is flexible.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WireReader(ReadOnlySpan<byte> source, short version, bool flexible)
    {
        _start = ref MemoryMarshal.GetReference(source);
        _end = source.Length;
        _depthLeft = int.MaxValue;
        Version = version;
        IsFlexible = flexible;
    }

    /// <summary>Starts reading a struct in the tagged format.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WireReader(ReadOnlySpan<byte> source, CodecOptions? options)
        : this(source, 0, true) => _depthLeft = CodecOptions.MaxDepthOf(options);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private WireReader(ref byte start, int position, int end, int depthLeft, short version = 0, bool flexible = true)
    {
        _start = ref start;
        _position = position;
        _end = end;
        _depthLeft = depthLeft;
        Version = version;
        IsFlexible = flexible;
    }

    /// <summary>The offset of the next byte in the input.</summary>
    public readonly int Position { [MethodImpl(MethodImplOptions.AggressiveInlining)] get => _position; }

    /// <summary>The version of the Kafka message being read.</summary>
    public short Version { [MethodImpl(MethodImplOptions.AggressiveInlining)] get; }

    internal bool IsFlexible { [MethodImpl(MethodImplOptions.AggressiveInlining)] get; }

    internal readonly int Remaining { [MethodImpl(MethodImplOptions.AggressiveInlining)] get => _end - _position; }

    internal readonly ReadOnlySpan<byte> Input { [MethodImpl(MethodImplOptions.AggressiveInlining)] get => MemoryMarshal.CreateReadOnlySpan(ref _start, _end); }

    private readonly ref byte Next { [MethodImpl(MethodImplOptions.AggressiveInlining)] get => ref Unsafe.Add(ref _start, (uint)_position); }

    /// <summary>Copies the reader field by field. Copying it whole would make the JIT keep it in memory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly WireReader Fork() => new(ref _start, _position, _end, _depthLeft, Version, IsFlexible);

    /// <summary>Moves to the position that a generated read method returned.</summary>
    /// <returns>False if that method failed.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Resume(int position)
    {
        if ((uint)position > (uint)_end)
        {
            return false;
        }

        _position = position;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool TryTake(int length, out ReadOnlySpan<byte> bytes)
    {
        if ((uint)length > (uint)Remaining)
        {
            bytes = default;
            WireFault.Truncated(_position, length, Remaining);
            return false;
        }

        bytes = MemoryMarshal.CreateReadOnlySpan(ref Next, length);
        _position += length;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool TryReadVarint(out int value)
    {
        if (_position < _end && Next <= Varint.MaxSingleByte)
        {
            value = Next;
            _position++;
            return true;
        }

        long packed = ReadLongVarint(ref _start, _position, _end);
        value = (int)(packed >> 32);
        if ((int)packed < 0)
        {
            return false;
        }

        _position = (int)packed;
        return true;
    }

    /// <summary>Reads the length of a string, bytes or an array: -1 for null, and not yet checked against the input.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryReadLength<TClassic>(bool compact, bool nullable, out int length)
        where TClassic : unmanaged
    {
        int start = _position;
        if (compact)
        {
            if (!TryReadVarint(out length))
            {
                return false;
            }

            length--;
        }
        else if (TryTake(Unsafe.SizeOf<TClassic>(), out var prefix))
        {
            length = typeof(TClassic) == typeof(short) ? new ReadBlock(ref MemoryMarshal.GetReference(prefix)).Int16(0) : new ReadBlock(ref MemoryMarshal.GetReference(prefix)).Int32(0);
        }
        else
        {
            length = 0;
            return false;
        }

        if (length >= 0 || (nullable && length == -1))
        {
            return true;
        }

        BadLength(start, length);
        return false;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void BadLength(int offset, int length) =>
        WireFault.Record(offset, length == -1 ? "it is null, which it cannot be" : "its length is {0}", length);

    /// <returns>The value in the high half, and the position after it (or a failure) in the low half.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static long ReadLongVarint(ref byte start, int position, int end)
    {
        var (value, size) = Varint.Read(MemoryMarshal.CreateReadOnlySpan(ref Unsafe.Add(ref start, position), end - position));
        if (size > 0)
        {
            return ((long)value << 32) | (uint)(position + size);
        }

        WireFault.Record(position, size == 0 ? "the input ends too soon, in a varint" : "a varint is larger than 31 bits");
        return uint.MaxValue;
    }
}
