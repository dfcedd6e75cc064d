using System.Buffers.Binary;
using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Tickwire.CompilerServices;

/// <summary>Room for a run of fixed-size values, which the writer has checked. The offsets are the generator's, and are not checked again.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct WriteBlock
{
    private readonly ref byte _start;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal WriteBlock(ref byte start) => _start = ref start;

    /// <summary>Encodes an int8.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Int8(int offset, sbyte value) => Unsafe.Add(ref _start, offset) = (byte)value;

    /// <summary>Encodes an int16.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Int16(int offset, short value) => Unsafe.WriteUnaligned(ref Unsafe.Add(ref _start, offset), BinaryPrimitives.ReverseEndianness(value));

    /// <summary>Encodes a uint16.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void UInt16(int offset, ushort value) => Unsafe.WriteUnaligned(ref Unsafe.Add(ref _start, offset), BinaryPrimitives.ReverseEndianness(value));

    /// <summary>Encodes an int32.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Int32(int offset, int value) => Unsafe.WriteUnaligned(ref Unsafe.Add(ref _start, offset), BinaryPrimitives.ReverseEndianness(value));

    /// <summary>Encodes a uint32.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void UInt32(int offset, uint value) => Unsafe.WriteUnaligned(ref Unsafe.Add(ref _start, offset), BinaryPrimitives.ReverseEndianness(value));

    /// <summary>Encodes an int64.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Int64(int offset, long value) => Unsafe.WriteUnaligned(ref Unsafe.Add(ref _start, offset), BinaryPrimitives.ReverseEndianness(value));

    /// <summary>Encodes a float64.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Double(int offset, double value) => Int64(offset, BitConverter.DoubleToInt64Bits(value));

    /// <summary>Encodes a bool.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Boolean(int offset, bool value) => Unsafe.Add(ref _start, offset) = value ? (byte)1 : (byte)0;

    /// <summary>Encodes a UUID.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Uuid(int offset, Guid value) => BigEndian.SwapUuid(Unsafe.BitCast<Guid, Vector128<byte>>(value)).StoreUnsafe(ref _start, (uint)offset);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Number<T>(T value) => Unsafe.WriteUnaligned(ref _start, BigEndian.Swap(value));
}
