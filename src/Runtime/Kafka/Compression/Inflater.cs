using System.IO.Compression;
using ZstdSharp;

namespace Tickwire.Kafka;

/// <summary>Decompresses, up to a limit. Bad input raises whatever the library of its format raises.</summary>
internal sealed class Inflater(int maxBytes) : IDisposable
{
    private readonly PooledBytes _output = new();
    private Decompressor? _zstd;

    public ReadOnlySpan<byte> Output => _output.Written;

    /// <summary>Replaces the output. Returns false if it would pass the limit.</summary>
    public unsafe bool TryInflate(Compression compression, ReadOnlySpan<byte> input, bool mendLz4Header)
    {
        _output.Clear();
        if (input.IsEmpty)
        {
            throw new InvalidDataException("it is empty");
        }

        if (compression == Compression.Snappy)
        {
            return SnappyBlocks.TryInflate(input, _output, maxBytes);
        }

        fixed (byte* start = input)
        {
            using Stream source = compression == Compression.Lz4 && mendLz4Header
                ? new MemoryStream(Lz4Frames.WithHeaderMended(input))
                : new UnmanagedMemoryStream(start, input.Length);
            using Stream inflated = Open(compression, source);
            return TryDrain(inflated);
        }
    }

    public void Dispose()
    {
        _output.Dispose();
        _zstd?.Dispose();
    }

    private Stream Open(Compression compression, Stream source)
    {
        switch (compression)
        {
            case Compression.Gzip:
                return new GZipStream(source, CompressionMode.Decompress);
            case Compression.Lz4:
                return Lz4Frames.Open(source);
            default:
                // The last input may have failed in the middle of a frame.
                (_zstd ??= new Decompressor()).ResetStream();
                return new DecompressionStream(source, _zstd);
        }
    }

    private bool TryDrain(Stream inflated)
    {
        while (_output.Length < maxBytes)
        {
            Span<byte> room = _output.GetSpan();
            int read = inflated.Read(room[..Math.Min(room.Length, maxBytes - _output.Length)]);
            if (read == 0)
            {
                return true;
            }

            _output.Advance(read);
        }

        return inflated.Read(stackalloc byte[1]) == 0;
    }
}
