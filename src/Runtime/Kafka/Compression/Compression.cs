namespace Tickwire.Kafka;

/// <summary>How the records of a batch are compressed. The values are those of the wire.</summary>
public enum Compression
{
    /// <summary>They are not.</summary>
    None,

    /// <summary>Gzip.</summary>
    Gzip,

    /// <summary>Snappy, which is read raw or in xerial's blocks, and written in those blocks.</summary>
    Snappy,

    /// <summary>The LZ4 frame format.</summary>
    Lz4,

    /// <summary>Zstandard.</summary>
    Zstd,
}
