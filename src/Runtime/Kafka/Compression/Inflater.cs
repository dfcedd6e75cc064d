using System.Buffers;
using System.Buffers.Binary;
using System.IO.Compression;
using ZstdSharp;

namespace Tickwire.Kafka;

/// <summary>Decompresses, up to a limit. Bad input raises whatever the library of its format raises.</summary>
internal sealed class Inflater(int maxBytes) : IDisposable
{
    private const int GzipTrailerSize = 2 * sizeof(uint);

    private readonly PooledBytes _output = new();
    private Decompressor? _zstd;

    public ReadOnlySpan<byte> Output => _output.Written;

    /// <summary>Replaces the output. Returns false if it would pass the limit.</summary>
    public bool TryInflate(Compression compression, ReadOnlySpan<byte> input, bool mendLz4Header)
    {
        _output.Clear();
        if (input.IsEmpty)
        {
            throw new InvalidDataException("it is empty");
        }

        return compression switch
        {
            Compression.Gzip => TryDrain(input, source => new GZipStream(source, CompressionMode.Decompress)) && (EndsWithGzipTrailer(input) ? true : throw CutShort()),
            Compression.Snappy => SnappyBlocks.TryInflate(input, _output, maxBytes),
            Compression.Lz4 => TryDrain(mendLz4Header ? Lz4Frames.WithHeaderMended(input) : input, Lz4Frames.Open),
            _ => TryInflateZstd(input),
        };
    }

    public void Dispose()
    {
        _output.Dispose();
        _zstd?.Dispose();
    }

    private static InvalidDataException CutShort() => new("it does not stop at the end of a stream");

    /// <summary>GZipStream takes the end of its input for the end of the data. A whole member ends with its CRC and its size.</summary>
    private bool EndsWithGzipTrailer(ReadOnlySpan<byte> input)
    {
        if (input.Length < GzipTrailerSize)
        {
            return false;
        }

        uint size = BinaryPrimitives.ReadUInt32LittleEndian(input[^sizeof(uint)..]);
        return size == _output.Length
            || (size > 0 && size < _output.Length && BinaryPrimitives.ReadUInt32LittleEndian(input[^GzipTrailerSize..]) == Checksums.Crc32(Output[^(int)size..]));
    }

    private bool TryInflateZstd(ReadOnlySpan<byte> input)
    {
        // The last input may have failed in the middle of a frame.
        (_zstd ??= new Decompressor()).ResetStream();
        Span<byte> pastLimit = stackalloc byte[1];
        while (true)
        {
            bool isFull = _output.Length == maxBytes;
            OperationStatus status = _zstd.UnwrapStream(input, isFull ? pastLimit : Room(), out int consumed, out int written);
            if (isFull && written > 0)
            {
                return false;
            }

            _output.Advance(written);
            input = input[consumed..];
            switch (status)
            {
                case OperationStatus.InvalidData:
                    throw new InvalidDataException("a frame is malformed");
                case OperationStatus.Done when input.IsEmpty:
                    return true;
                case var _ when consumed == 0 && written == 0:
                    throw CutShort();
            }
        }
    }

    private unsafe bool TryDrain(ReadOnlySpan<byte> input, Func<Stream, Stream> open)
    {
        fixed (byte* start = input)
        {
            using Stream inflated = open(new UnmanagedMemoryStream(start, input.Length));
            while (_output.Length < maxBytes)
            {
                int read = inflated.Read(Room());
                if (read == 0)
                {
                    return true;
                }

                _output.Advance(read);
            }

            return inflated.Read(stackalloc byte[1]) == 0;
        }
    }

    private Span<byte> Room()
    {
        Span<byte> room = _output.GetSpan();
        return room[..Math.Min(room.Length, maxBytes - _output.Length)];
    }
}
