using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Tickwire.CompilerServices;

/// <summary><see cref="decimal"/>: 13 bytes, which are its sign and scale and then its 96-bit coefficient.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct DecimalCodec : IFixedCodec<decimal, DecimalCodec>
{
    private const uint LengthPrefix = 14;
    private const uint SignBit = 0x80;
    private const uint ScaleBits = 0x7F;
    private const uint MaxScale = 28;

    static int IFixedCodec<decimal, DecimalCodec>.Size => 14;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static void IFixedCodec<decimal, DecimalCodec>.Store(WriteBlock block, decimal value)
    {
        var bits = Unsafe.BitCast<decimal, Bits>(value);
        block.UInt16(0, (ushort)((LengthPrefix << 8) | ((bits.Flags >> 24) & SignBit) | ((bits.Flags >> 16) & ScaleBits)));
        block.UInt32(2, bits.High);
        block.Int64(6, (long)bits.Low);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static bool IFixedCodec<decimal, DecimalCodec>.IsValid(ReadBlock block) => (block.UInt16(0) & ~SignBit) - (LengthPrefix << 8) <= MaxScale;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static decimal IFixedCodec<decimal, DecimalCodec>.Load(ReadBlock block) =>
        new(block.Int32(10), block.Int32(6), block.Int32(2), isNegative: block.Int8(1) < 0, scale: (byte)((byte)block.Int8(1) & ScaleBits));

    // The layout of System.Decimal, which interop with the native DECIMAL fixes.
    private readonly record struct Bits(uint Flags, uint High, ulong Low);
}
