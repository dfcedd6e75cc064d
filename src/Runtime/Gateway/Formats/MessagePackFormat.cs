using System.Buffers;
using System.Text;
using MessagePack;

namespace Tickwire.Gateway;

/// <inheritdoc/>
internal sealed class MessagePackFormat : BodyFormat
{
    public override string ContentType => "application/msgpack";

    public override byte[] Write<T>(T value) => MessagePackCodec.ToArray(value);

    public override T Read<T>(ReadOnlySpan<byte> bytes, CodecOptions options) => MessagePackCodec.Read<T>(bytes, options);

    public override ReadOnlyMemory<byte> Open(ReadOnlyMemory<byte> body)
    {
        try
        {
            return LengthOfValue(body) is var length && length == body.Length ? body : throw new InvalidDataException($"it has more after its MessagePack value, at byte {length + 1}");
        }
        catch (Exception error) when (error is MessagePackSerializationException or EndOfStreamException or OverflowException)
        {
            throw new InvalidDataException("it is not valid MessagePack, or ends too soon", error);
        }
    }

    public override bool IsArray(ReadOnlySpan<byte> value) => MessagePackCode.ToMessagePackType(value[0]) == MessagePackType.Array;

    public override bool IsNull(ReadOnlySpan<byte> value) => value is [MessagePackCode.Nil];

    public override string? TextOf(ReadOnlyMemory<byte> value) => MessagePackCode.ToMessagePackType(value.Span[0]) == MessagePackType.String ? new MessagePackReader(value).ReadString() : null;

    public override IEnumerable<ReadOnlyMemory<byte>> Items(ReadOnlyMemory<byte> array)
    {
        for (var rest = array[HeaderLength(array.Span)..]; !rest.IsEmpty;)
        {
            var item = rest[..LengthOfValue(rest)];
            rest = rest[item.Length..];
            yield return item;
        }
    }

    public override IEnumerable<BodyMember> Members(ReadOnlyMemory<byte> value)
    {
        var rest = MessagePackCode.ToMessagePackType(value.Span[0]) == MessagePackType.Map ? value[HeaderLength(value.Span)..] : throw new InvalidDataException("expected a map");
        while (!rest.IsEmpty)
        {
            int nameLength = LengthOfValue(rest), length = nameLength + LengthOfValue(rest[nameLength..]);
            string name = TextOf(rest) ?? throw new InvalidDataException("a map's key is not a string");
            yield return new BodyMember(name, rest[..length], rest[nameLength..length]);
            rest = rest[length..];
        }
    }

    public override byte[] Object(IReadOnlyList<BodyMember> members) => Concat(Header(members.Count, isMap: true), [.. members.Select(member => member.Whole)], [], []);

    public override byte[] Array(IReadOnlyList<ReadOnlyMemory<byte>> items) => Concat(Header(items.Count, isMap: false), items, [], []);

    public override byte[] Join(ReadOnlySpan<byte> first, ReadOnlySpan<byte> second) =>
        [.. Header(CountOf(first) + CountOf(second), isMap: true), .. first[HeaderLength(first)..], .. second[HeaderLength(second)..]];

    public override byte[] FromJson(byte[] json) => MessagePackSerializer.ConvertFromJson(Encoding.UTF8.GetString(json));

    /// <summary>Measures a value without recursion, so that no nesting can use up the stack.</summary>
    private static int LengthOfValue(ReadOnlyMemory<byte> bytes)
    {
        var reader = new MessagePackReader(bytes);
        for (long left = 1; left > 0; left--)
        {
            switch (reader.NextMessagePackType)
            {
                case MessagePackType.Array:
                    left += reader.ReadArrayHeader();
                    break;
                case MessagePackType.Map:
                    left += 2L * reader.ReadMapHeader();
                    break;
                default:
                    reader.Skip();
                    break;
            }
        }

        return (int)reader.Consumed;
    }

    private static int HeaderLength(ReadOnlySpan<byte> container) => container[0] switch
    {
        MessagePackCode.Array16 or MessagePackCode.Map16 => 3,
        MessagePackCode.Array32 or MessagePackCode.Map32 => 5,
        _ => 1,
    };

    private static int CountOf(ReadOnlySpan<byte> map) => map[0] switch
    {
        MessagePackCode.Map16 => System.Buffers.Binary.BinaryPrimitives.ReadUInt16BigEndian(map[1..]),
        MessagePackCode.Map32 => System.Buffers.Binary.BinaryPrimitives.ReadInt32BigEndian(map[1..]),
        _ => map[0] - MessagePackCode.MinFixMap,
    };

    private static ReadOnlySpan<byte> Header(int count, bool isMap)
    {
        var buffer = new ArrayBufferWriter<byte>(8);
        var writer = new MessagePackWriter(buffer);
        if (isMap)
        {
            writer.WriteMapHeader(count);
        }
        else
        {
            writer.WriteArrayHeader(count);
        }

        writer.Flush();
        return buffer.WrittenSpan;
    }
}
