using System.Buffers;
using System.Buffers.Binary;

namespace Tickwire.Proxy.Protection;

/// <summary>The header that says what is encrypted in a record, and with which keys. docs/proxy-encryption.md has its bytes, which can never change.</summary>
/// <remarks>The record's serial is kept apart, so that records which differ in nothing else share one.</remarks>
internal sealed class Envelope(WrappedKey[] keys, IReadOnlyDictionary<int, int> fixDataFields, SealedPart[] parts)
{
    public const int MostKeys = 255;

    private const byte Version = 1;
    private const int BodyStart = 1 + sizeof(long);
    private const int LongestWrappedKey = 6144;
    private const string What = "a record whose encryption header can be read";

    public static ReadOnlySpan<byte> HeaderName => "tickwire.encryption"u8;

    public WrappedKey[] Keys => keys;

    public IReadOnlyDictionary<int, int> FixDataFields => fixDataFields;

    public SealedPart[] Parts => parts;

    /// <summary>The header, with a serial of 0.</summary>
    private byte[] Bytes => field ??= Encode();

    public int Length => Bytes.Length;

    /// <summary>Finds a record's header.</summary>
    /// <exception cref="RecordFault">It has two.</exception>
    public static bool IsIn(RecordView record, out ReadOnlySpan<byte> bytes)
    {
        bool isFound = false;
        bytes = default;
        foreach (var header in record.Headers)
        {
            if (header.Key.SequenceEqual(HeaderName))
            {
                bytes = isFound ? throw new RecordFault("it has two encryption headers") : header.Value;
                isFound = true;
            }
        }

        return isFound;
    }

    /// <param name="header">The header's value.</param>
    /// <param name="last">An envelope that it is likely to be.</param>
    /// <param name="serial">The record's serial.</param>
    /// <exception cref="RecordFault">It is malformed, or of a later version.</exception>
    public static Envelope Read(ReadOnlySpan<byte> header, Envelope? last, out long serial)
    {
        serial = header is [Version, ..] && header.Length > BodyStart
            ? BinaryPrimitives.ReadInt64BigEndian(header[1..])
            : throw new RecordFault(header is [> Version, ..] ? $"its encryption is of version {header[0]}, and this version of Tickwire reads {Version}" : $"it is not {What}");
        return last is not null && header[BodyStart..].SequenceEqual(last.Bytes.AsSpan(BodyStart)) ? last : Decode(new ByteCursor(header.ToArray(), BodyStart, header.Length, What));
    }

    public Envelope With(IEnumerable<SealedPart> others) => new(keys, fixDataFields, [.. others]);

    public void CopyTo(Span<byte> header, long serial)
    {
        Bytes.CopyTo(header);
        BinaryPrimitives.WriteInt64BigEndian(header[1..], serial);
    }

    /// <summary>Adds the header to the record that was added last, unless nothing is encrypted.</summary>
    public void AddTo(RecordBatchBuilder output, long serial)
    {
        if (parts.Length > 0)
        {
            byte[] header = new byte[Length];
            CopyTo(header, serial);
            output.AddHeader(HeaderName, header);
        }
    }

    private static Envelope Decode(ByteCursor input)
    {
        var keys = Enumerable.Range(0, input.Count(MostKeys)).Select(_ =>
            new WrappedKey(new KeyName((KeyHome)input.Take(1)[0], input.Text()), input.Counted().ToArray()) is { Master.IsValid: true, Bytes.Length: > 0 and <= LongestWrappedKey } key ? key : throw input.Fault()).ToArray();
        Dictionary<int, int> dataFields = [];
        for (int left = input.Count(FieldSearch.MostFields); left > 0; left--)
        {
            dataFields[input.Number()] = input.Number();
        }

        var parts = Enumerable.Range(0, input.Count(3 * FieldSearch.MostFields)).Select(_ => SealedPart.Read(input, keys.Length)).ToArray();
        input.Finish();
        return parts.Length > 0 ? new Envelope(keys, dataFields, parts) : throw input.Fault();
    }

    private byte[] Encode()
    {
        var output = new ArrayBufferWriter<byte>();
        output.Write([Version, .. new byte[sizeof(long)]]);
        output.WriteNumber(keys.Length);
        foreach (var (master, wrapped) in keys)
        {
            output.Write([(byte)master.Home]);
            output.WriteText(master.Name);
            output.WriteCounted(wrapped);
        }

        output.WriteNumber(fixDataFields.Count);
        foreach (var (tag, lengthTag) in fixDataFields)
        {
            output.WriteNumber(tag);
            output.WriteNumber(lengthTag);
        }

        output.WriteNumber(parts.Length);
        Array.ForEach(parts, part => part.Write(output));
        return output.WrittenSpan.ToArray();
    }
}
