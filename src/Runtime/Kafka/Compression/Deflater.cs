using System.IO.Compression;
using ZstdSharp;

namespace Tickwire.Kafka;

/// <summary>Compresses, at the levels that Kafka's Java client uses by default.</summary>
internal sealed class Deflater : IDisposable
{
    private const int ZstdLevel = 3;

    private Compressor? _zstd;

    public void Deflate(Compression compression, ReadOnlySpan<byte> input, PooledBytes output)
    {
        switch (compression)
        {
            case Compression.Gzip:
                using (var gzip = new GZipStream(new AppendingStream(output), CompressionLevel.Optimal))
                {
                    gzip.Write(input);
                }

                break;
            case Compression.Snappy:
                SnappyBlocks.Deflate(input, output);
                break;
            case Compression.Lz4:
                Lz4Frames.Deflate(input, output);
                break;
            default:
                _zstd ??= new Compressor(ZstdLevel);
                output.Advance(_zstd.Wrap(input, output.GetSpan(Compressor.GetCompressBound(input.Length))));
                break;
        }
    }

    public void Dispose() => _zstd?.Dispose();
}
