using System.Buffers.Binary;

namespace Tickwire.Kafka;

/// <summary>Walks the batches of a <c>records</c> field. It stops before a partial last batch, with which a fetch may end.</summary>
/// <param name="records">The field's bytes.</param>
public ref struct RecordBatchReader(ReadOnlySpan<byte> records)
{
    private readonly ReadOnlySpan<byte> _records = records;
    private int _start;
    private int _end;
    private bool _isEnumeratedByCopy;

    /// <summary>The batch that <see cref="MoveNext"/> found.</summary>
    public readonly RecordBatch Current => new(_records[_start.._end], _start);

    /// <summary>The bytes up to the end of the current batch or, once <c>foreach</c> has the reader, of the last whole one.</summary>
    public readonly int Consumed
    {
        get
        {
            RecordBatchReader rest = this;
            while (_isEnumeratedByCopy && rest.MoveNext())
            {
            }

            return rest._end;
        }
    }

    /// <summary>Lets <c>foreach</c> walk the batches.</summary>
    public RecordBatchReader GetEnumerator()
    {
        _isEnumeratedByCopy = true;
        return this with { _isEnumeratedByCopy = false };
    }

    /// <summary>Moves to the next batch, without checking its CRC or its records.</summary>
    /// <returns>Whether there is a whole one.</returns>
    /// <exception cref="WireFormatException">Its length, magic or compression is impossible.</exception>
    public bool MoveNext()
    {
        ReadOnlySpan<byte> rest = _records[_end..];
        if (rest.Length < BatchLayout.LengthEnd)
        {
            return false;
        }

        int magic = rest.Length > BatchLayout.Magic ? rest[BatchLayout.Magic] : 0;
        if (magic > BatchLayout.CurrentMagic)
        {
            throw Fault(BatchLayout.Magic, "Magic", $"the magic {magic} is not 0, 1 or 2");
        }

        int length = BinaryPrimitives.ReadInt32BigEndian(rest[BatchLayout.Length..]);
        if (length < BatchLayout.SmallestSize(magic) - BatchLayout.LengthEnd)
        {
            throw Fault(BatchLayout.Length, "Length", $"the length {length} is too small for the batch's own header");
        }

        if (length > rest.Length - BatchLayout.LengthEnd)
        {
            return false;
        }

        int attributesAt = magic == BatchLayout.CurrentMagic ? BatchLayout.Attributes + 1 : BatchLayout.LegacyAttributes;
        var compression = (Compression)(rest[attributesAt] & BatchLayout.CompressionBits);
        if (compression > (magic == BatchLayout.CurrentMagic ? Compression.Zstd : Compression.Lz4))
        {
            throw Fault(attributesAt, "Attributes", $"magic {magic} has no compression {(int)compression}");
        }

        _start = _end;
        _end += BatchLayout.LengthEnd + length;
        return true;
    }

    private readonly WireFormatException Fault(int at, string field, string cause) => new(_end + at, $"RecordBatch.{field}", cause);
}
