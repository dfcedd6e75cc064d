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
        block.Number(0, (ushort)((LengthPrefix << 8) | ((bits.Flags >> 24) & SignBit) | ((bits.Flags >> 16) & ScaleBits)));
        block.Number(2, bits.High);
        block.Number(6, bits.Low);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static bool IFixedCodec<decimal, DecimalCodec>.TryLoad(ReadBlock block, out decimal value)
    {
        uint header = block.Number<ushort>(0);
        uint flags = ((header & SignBit) << 24) | ((header & ScaleBits) << 16);
        value = Unsafe.BitCast<Bits, decimal>(new Bits(flags, block.Number<uint>(2), block.Number<ulong>(6)));
        return (header & ~SignBit) - (LengthPrefix << 8) <= MaxScale;
    }

    // The layout of System.Decimal, which interop with the native DECIMAL fixes.
    private readonly record struct Bits(uint Flags, uint High, ulong Low);
}
