using System.Buffers.Binary;
using System.Numerics;

namespace Tickwire.Kafka;

/// <summary>The CRC-32C of a v2 batch, and the CRC-32 of a legacy message.</summary>
internal static class Checksums
{
    private const int Lane = 256;
    private const uint ReversedIeeePolynomial = 0xEDB88320;

    // What a lane of zeros makes of each byte of a CRC. A CRC is linear, so four look-ups carry it across a lane.
    private static readonly uint[] AcrossLane = [.. Enumerable.Range(0, 4 * 256).Select(index => OverZeros((uint)(index & 0xFF) << (8 * (index >> 8))))];

    private static readonly uint[] IeeeTable = [.. Enumerable.Range(0, 256).Select(index => IeeeEntry((uint)index))];

    public static uint Crc32C(ReadOnlySpan<byte> bytes)
    {
        uint crc = uint.MaxValue;

        // The instruction takes three cycles, and a new one can start in each, so three lanes cost as much as one.
        for (; bytes.Length >= 3 * Lane; bytes = bytes[(3 * Lane)..])
        {
            uint second = 0;
            uint third = 0;
            for (int at = 0; at < Lane; at += sizeof(ulong))
            {
                ReadOnlySpan<byte> words = bytes.Slice(at, (2 * Lane) + sizeof(ulong));
                crc = BitOperations.Crc32C(crc, BinaryPrimitives.ReadUInt64LittleEndian(words));
                second = BitOperations.Crc32C(second, BinaryPrimitives.ReadUInt64LittleEndian(words[Lane..]));
                third = BitOperations.Crc32C(third, BinaryPrimitives.ReadUInt64LittleEndian(words[(2 * Lane)..]));
            }

            crc = Carry(Carry(crc) ^ second) ^ third;
        }

        for (; bytes.Length >= sizeof(ulong); bytes = bytes[sizeof(ulong)..])
        {
            crc = BitOperations.Crc32C(crc, BinaryPrimitives.ReadUInt64LittleEndian(bytes));
        }

        foreach (byte next in bytes)
        {
            crc = BitOperations.Crc32C(crc, next);
        }

        return ~crc;
    }

    public static uint Crc32(ReadOnlySpan<byte> bytes)
    {
        uint crc = uint.MaxValue;
        foreach (byte next in bytes)
        {
            crc = IeeeTable[(byte)crc ^ next] ^ (crc >> 8);
        }

        return ~crc;
    }

    private static uint Carry(uint crc) =>
        AcrossLane[(byte)crc] ^ AcrossLane[256 + (byte)(crc >> 8)] ^ AcrossLane[512 + (byte)(crc >> 16)] ^ AcrossLane[768 + (crc >> 24)];

    private static uint OverZeros(uint crc)
    {
        for (int at = 0; at < Lane; at += sizeof(ulong))
        {
            crc = BitOperations.Crc32C(crc, 0UL);
        }

        return crc;
    }

    private static uint IeeeEntry(uint crc)
    {
        for (int bit = 0; bit < 8; bit++)
        {
            crc = (crc >> 1) ^ ((crc & 1) * ReversedIeeePolynomial);
        }

        return crc;
    }
}
