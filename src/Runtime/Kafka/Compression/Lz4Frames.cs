using K4os.Compression.LZ4.Streams;
using K4os.Hash.xxHash;

namespace Tickwire.Kafka;

/// <summary>The LZ4 frame format, as Kafka uses it.</summary>
internal static class Lz4Frames
{
    private const int DescriptorAt = 4;
    private const byte HasContentSize = 0x08;

    // Java's reader refuses blocks that depend on the one before.
    private static readonly LZ4EncoderSettings Settings = new() { ChainBlocks = false, BlockSize = 64 * 1024 };

    public static Stream Open(Stream source) => LZ4Stream.Decode(source);

    public static void Deflate(ReadOnlySpan<byte> input, PooledBytes output)
    {
        using LZ4EncoderStream frame = LZ4Stream.Encode(new AppendingStream(output), Settings);
        frame.Write(input);
    }

    /// <summary>Copies a frame of magic 0, whose writers took the header's checksum over the wrong bytes, with the right one.</summary>
    public static byte[] WithHeaderMended(ReadOnlySpan<byte> frame)
    {
        byte[] copy = frame.ToArray();
        int descriptorSize = copy.Length > DescriptorAt && (copy[DescriptorAt] & HasContentSize) != 0 ? 2 + sizeof(long) : 2;
        if (copy.Length > DescriptorAt + descriptorSize)
        {
            copy[DescriptorAt + descriptorSize] = (byte)(XXH32.DigestOf(frame.Slice(DescriptorAt, descriptorSize)) >> 8);
        }

        return copy;
    }
}
