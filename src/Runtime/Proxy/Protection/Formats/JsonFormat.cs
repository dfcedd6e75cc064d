using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Tickwire.Proxy.Protection;

/// <summary>One JSON object or array, in UTF-8. Comments are refused, since one could hold a value.</summary>
internal sealed class JsonFormat : PayloadFormat
{
    public static JsonFormat Instance { get; } = new();

    public override FormatCode Code => FormatCode.Json;

    public static int PreambleOf(ReadOnlySpan<byte> payload) => payload.StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0;

    // The parser's own message quotes the input.
    public static RecordFault Malformed(Exception error) =>
        new(error is JsonException { LineNumber: { } line } place ? $"it is not valid JSON, at line {line + 1}, byte {place.BytePositionInLine + 1}" : "it is not valid JSON");

    public override List<Field> Find(byte[] payload, FieldSelector? selector)
    {
        var (search, origin) = (new FieldSearch(), PreambleOf(payload));
        try
        {
            var reader = new Utf8JsonReader(payload.AsSpan(origin), new JsonReaderOptions { MaxDepth = RecordFault.MaxDepth });
            if (!reader.Read() || KindOf(reader.TokenType) != ValueKind.Container)
            {
                throw new RecordFault("it is not a JSON object or array");
            }

            Walk(ref reader, selector, search, origin);

            // This throws if anything follows.
            reader.Read();
            return search.Found;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw Malformed(error);
        }
    }

    public override string? ReadText(byte[] payload, Field field)
    {
        var reader = new Utf8JsonReader(field.In(payload));
        reader.Read();
        try
        {
            return reader.TokenType switch
            {
                JsonTokenType.String => reader.GetString(),
                JsonTokenType.Number => Encoding.UTF8.GetString(reader.ValueSpan),
                _ => null,
            };
        }
        catch (InvalidOperationException error)
        {
            throw Malformed(error);
        }
    }

    public override byte[] WriteText(string text) => [(byte)'"', .. JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping).EncodedUtf8Bytes, (byte)'"'];

    public override byte[] Blank(ReadOnlySpan<byte> value) => (char)value[0] switch
    {
        '{' => [.. "{}"u8],
        '[' => [.. "[]"u8],
        't' or 'f' => [.. "false"u8],
        _ => [.. "0"u8],
    };

    private static ValueKind KindOf(JsonTokenType token) => token switch
    {
        JsonTokenType.StartObject or JsonTokenType.StartArray => ValueKind.Container,
        JsonTokenType.String => ValueKind.Text,
        JsonTokenType.Null => ValueKind.Null,
        _ => ValueKind.Scalar,
    };

    /// <summary>Goes from the start of a container to its end.</summary>
    private static void Walk(ref Utf8JsonReader reader, FieldSelector? selector, FieldSearch search, int origin)
    {
        if (selector is null)
        {
            reader.Skip();
            return;
        }

        for (int index = 0; reader.Read() && reader.TokenType is not (JsonTokenType.EndObject or JsonTokenType.EndArray); index++)
        {
            var step = PathStep.Item(index);
            if (reader.TokenType == JsonTokenType.PropertyName)
            {
                step = PathStep.Member(reader.GetString()!);
                reader.Read();
            }

            var (inner, kind, start) = (selector.Enter(step), KindOf(reader.TokenType), (int)reader.TokenStartIndex);
            search.Push(step);
            if (inner?.RuleFor(kind) is { } rule)
            {
                reader.Skip();
                search.Add(rule, kind, origin + start, origin + (int)reader.BytesConsumed);
            }
            else if (kind == ValueKind.Container)
            {
                Walk(ref reader, inner, search, origin);
            }

            search.Pop();
        }
    }
}
