using System.Buffers.Binary;
using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Tickwire.CompilerServices;

/// <summary>A run of fixed-size values, whose length the reader has checked. The offsets are the generator's, and are not checked again.</summary>
/// <remarks>Like all of the runtime, this assumes a little-endian processor.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct ReadBlock
{
    private readonly ref byte _start;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ReadBlock(ref byte start) => _start = ref start;

    /// <summary>Decodes an int8.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public sbyte Int8(int offset) => (sbyte)Unsafe.Add(ref _start, offset);

    /// <summary>Decodes an int16.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public short Int16(int offset) => BinaryPrimitives.ReverseEndianness(Unsafe.ReadUnaligned<short>(ref Unsafe.Add(ref _start, offset)));

    /// <summary>Decodes a uint16.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ushort UInt16(int offset) => BinaryPrimitives.ReverseEndianness(Unsafe.ReadUnaligned<ushort>(ref Unsafe.Add(ref _start, offset)));

    /// <summary>Decodes an int32.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Int32(int offset) => BinaryPrimitives.ReverseEndianness(Unsafe.ReadUnaligned<int>(ref Unsafe.Add(ref _start, offset)));

    /// <summary>Decodes a uint32.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint UInt32(int offset) => BinaryPrimitives.ReverseEndianness(Unsafe.ReadUnaligned<uint>(ref Unsafe.Add(ref _start, offset)));

    /// <summary>Decodes an int64.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Int64(int offset) => BinaryPrimitives.ReverseEndianness(Unsafe.ReadUnaligned<long>(ref Unsafe.Add(ref _start, offset)));

    /// <summary>Decodes a float64.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Double(int offset) => BitConverter.Int64BitsToDouble(Int64(offset));

    /// <summary>Decodes a bool. As in Apache Kafka, any byte but 0 is true.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Boolean(int offset) => Unsafe.Add(ref _start, offset) != 0;

    /// <summary>Decodes a UUID.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Guid Uuid(int offset) => Unsafe.BitCast<Vector128<byte>, Guid>(BigEndian.SwapUuid(Vector128.LoadUnsafe(ref _start, (uint)offset)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal T Number<T>() => BigEndian.Swap(Unsafe.ReadUnaligned<T>(ref _start));
}
