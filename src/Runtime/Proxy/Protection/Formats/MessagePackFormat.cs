using System.Buffers;
using System.Globalization;
using System.Text;
using MessagePack;

namespace Tickwire.Proxy.Protection;

/// <summary>One MessagePack map or array. A map's keys are text or whole numbers.</summary>
internal sealed class MessagePackFormat : PayloadFormat
{
    private static readonly UTF8Encoding Strict = new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    public static MessagePackFormat Instance { get; } = new();

    public override FormatCode Code => FormatCode.MessagePack;

    public static bool Starts(ReadOnlySpan<byte> payload) => payload is [>= MessagePackCode.MinFixMap and <= MessagePackCode.MaxFixArray or >= MessagePackCode.Array16 and <= MessagePackCode.Map32, ..];

    public override List<Field> Find(byte[] payload, FieldSelector? selector)
    {
        var search = new FieldSearch();
        var reader = new MessagePackReader(payload);
        try
        {
            Walk(ref reader, Starts(payload) ? selector : throw new RecordFault("it is not a MessagePack map or array"), search);
            return reader.End ? search.Found : throw new RecordFault("bytes follow its MessagePack value");
        }
        catch (Exception error) when (error is MessagePackSerializationException or EndOfStreamException or OverflowException or ArgumentException)
        {
            throw new RecordFault($"it is not valid MessagePack, near byte {reader.Consumed}");
        }
    }

    public override string? ReadText(byte[] payload, Field field)
    {
        var reader = new MessagePackReader(payload.AsMemory(field.Start, field.Length));
        return ReadText(ref reader);
    }

    public override byte[] WriteText(string text)
    {
        var output = new ArrayBufferWriter<byte>();
        var writer = new MessagePackWriter(output);
        writer.Write(text);
        writer.Flush();
        return output.WrittenSpan.ToArray();
    }

    public override byte[] Blank(ReadOnlySpan<byte> value) => MessagePackCode.ToMessagePackType(value[0]) switch
    {
        MessagePackType.Map => [MessagePackCode.MinFixMap],
        MessagePackType.Array => [MessagePackCode.MinFixArray],
        MessagePackType.Binary => [MessagePackCode.Bin8, 0],
        MessagePackType.Boolean => [MessagePackCode.False],
        MessagePackType.Integer => [0],
        MessagePackType.Float => [value[0], .. new byte[value.Length - 1]],
        _ => [MessagePackCode.Nil],
    };

    private static string? ReadText(ref MessagePackReader reader)
    {
        try
        {
            return reader.NextMessagePackType switch
            {
                MessagePackType.String => Strict.GetString(reader.ReadStringSequence()!.Value),
                MessagePackType.Integer => (reader.NextCode == MessagePackCode.UInt64 ? reader.ReadUInt64() : (Int128)reader.ReadInt64()).ToString(CultureInfo.InvariantCulture),
                _ => null,
            };
        }
        catch (DecoderFallbackException)
        {
            throw new RecordFault("it has text that is not valid UTF-8");
        }
    }

    // Containers are walked even where nothing is wanted, since the library's own way past one does not bound its depth.
    private static void Walk(ref MessagePackReader reader, FieldSelector? selector, FieldSearch search)
    {
        bool isMap = reader.NextMessagePackType == MessagePackType.Map;
        int count = isMap ? reader.ReadMapHeader() : reader.ReadArrayHeader();
        for (int index = 0; index < count; index++)
        {
            var step = PathStep.Item(index);
            search.Push(step);
            if (isMap && selector is null)
            {
                Visit(ref reader, null, search);
            }
            else if (isMap)
            {
                search.Pop();
                search.Push(step = PathStep.Member(ReadText(ref reader) ?? throw new RecordFault("a key of its map is neither text nor a whole number")));
            }

            Visit(ref reader, selector?.Enter(step), search);
            search.Pop();
        }
    }

    private static void Visit(ref MessagePackReader reader, FieldSelector? selector, FieldSearch search)
    {
        var kind = reader.NextMessagePackType switch
        {
            MessagePackType.Map or MessagePackType.Array => ValueKind.Container,
            MessagePackType.String => ValueKind.Text,
            MessagePackType.Nil => ValueKind.Null,
            _ => ValueKind.Scalar,
        };

        // MessagePack-CSharp puts a compressed message, or a type's name and its message, in these extensions.
        if (selector is not null && reader.NextMessagePackType == MessagePackType.Extension && reader.CreatePeekReader().ReadExtensionFormatHeader().TypeCode is 98 or 99 or 100)
        {
            throw new RecordFault("it has compressed or typeless MessagePack");
        }

        var (start, rule) = ((int)reader.Consumed, selector?.RuleFor(kind));
        if (kind == ValueKind.Container)
        {
            Walk(ref reader, rule is null ? selector : null, search);
        }
        else
        {
            reader.Skip();
        }

        if (rule is not null)
        {
            search.Add(rule.Value, kind, start, (int)reader.Consumed);
        }
    }
}
