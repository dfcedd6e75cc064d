using System.Buffers.Binary;
using Snappier;

namespace Tickwire.Kafka;

/// <summary>Snappy as Java writes it, in xerial's blocks that each have a length, or as librdkafka does, in one raw block.</summary>
internal static class SnappyBlocks
{
    private const int BlockSize = 32 * 1024;
    private const int MagicSize = 8;

    // The densest element is a copy of 64 bytes, which takes 3.
    private const int MaxExpansion = 22;

    // The magic, the format's version, and the oldest version that can read it.
    private static ReadOnlySpan<byte> Header => [0x82, (byte)'S', (byte)'N', (byte)'A', (byte)'P', (byte)'P', (byte)'Y', 0, 0, 0, 0, 1, 0, 0, 0, 1];

    public static bool TryInflate(ReadOnlySpan<byte> input, PooledBytes output, int maxBytes)
    {
        if (!StartsWithHeader(input))
        {
            return TryInflateBlock(input, output, maxBytes);
        }

        while (!input.IsEmpty)
        {
            // Streams may follow one another. No length looks like the magic, whose first bit is set.
            if (StartsWithHeader(input))
            {
                input = input[Header.Length..];
                continue;
            }

            if (!BinaryPrimitives.TryReadInt32BigEndian(input, out int length) || length <= 0 || length > input.Length - sizeof(int))
            {
                throw new InvalidDataException("a block's length does not fit the bytes that remain");
            }

            if (!TryInflateBlock(input.Slice(sizeof(int), length), output, maxBytes))
            {
                return false;
            }

            input = input[(sizeof(int) + length)..];
        }

        return true;
    }

    public static void Deflate(ReadOnlySpan<byte> input, PooledBytes output)
    {
        output.Append(Header);
        while (!input.IsEmpty)
        {
            ReadOnlySpan<byte> block = input[..Math.Min(input.Length, BlockSize)];
            Span<byte> room = output.GetSpan(sizeof(int) + Snappy.GetMaxCompressedLength(block.Length));
            int length = Snappy.Compress(block, room[sizeof(int)..]);
            BinaryPrimitives.WriteInt32BigEndian(room, length);
            output.Advance(sizeof(int) + length);
            input = input[block.Length..];
        }
    }

    private static bool StartsWithHeader(ReadOnlySpan<byte> input) => input.Length >= Header.Length && input.StartsWith(Header[..MagicSize]);

    private static bool TryInflateBlock(ReadOnlySpan<byte> block, PooledBytes output, int maxBytes)
    {
        int length = Snappy.GetUncompressedLength(block);
        if (length < 0 || length > (long)block.Length * MaxExpansion)
        {
            throw new InvalidDataException($"a block of {block.Length} bytes cannot hold the {(uint)length} that it claims");
        }

        if (length > maxBytes - output.Length)
        {
            return false;
        }

        output.Advance(Snappy.Decompress(block, output.GetSpan(length)[..length]));
        return true;
    }
}
