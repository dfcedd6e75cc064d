using System.Text.Json;

namespace Tickwire.Gateway;

/// <inheritdoc/>
internal sealed class JsonFormat : BodyFormat
{
    /// <summary>Deeper than the codecs go, so that it is their limit that is reported.</summary>
    public const int MaxDepth = 1024;

    private static readonly JsonReaderOptions Lenient = new() { CommentHandling = JsonCommentHandling.Skip, MaxDepth = MaxDepth };

    public override string ContentType => "application/json";

    public override byte[] Write<T>(T value) => JsonCodec.ToArray(value);

    public override T Read<T>(ReadOnlySpan<byte> bytes, CodecOptions options) => JsonCodec.Read<T>(bytes, options);

    public override ReadOnlyMemory<byte> Open(ReadOnlyMemory<byte> body)
    {
        try
        {
            body = SavedText.ToUtf8(body);
            var reader = new Utf8JsonReader(body.Span, Lenient);
            reader.Read();
            var value = body[TakeValue(ref reader)];

            // This refuses anything after the value.
            reader.Read();
            return value;
        }
        catch (JsonException error)
        {
            throw new InvalidDataException($"it is not valid JSON, at line {error.LineNumber + 1}, byte {error.BytePositionInLine + 1}: {Refusal.Quote(error.Message.Split(". ")[0])}", error);
        }
    }

    public override bool IsArray(ReadOnlySpan<byte> value) => value is [(byte)'[', ..];

    public override bool IsNull(ReadOnlySpan<byte> value) => value is [(byte)'n', ..];

    public override string? TextOf(ReadOnlyMemory<byte> value)
    {
        try
        {
            var reader = new Utf8JsonReader(value.Span);
            return value.Span is [(byte)'"', ..] && reader.Read() ? reader.GetString() : null;
        }
        catch (InvalidOperationException)
        {
            return null;
        }
    }

    public override IEnumerable<ReadOnlyMemory<byte>> Items(ReadOnlyMemory<byte> array) => Parts(array).Select(part => part.Value);

    public override IEnumerable<BodyMember> Members(ReadOnlyMemory<byte> value) => value.Span is [(byte)'{', ..] ? Parts(value) : throw new InvalidDataException("expected an object");

    public override byte[] Object(IReadOnlyList<BodyMember> members) => Concat("{"u8, [.. members.Select(member => member.Whole)], ","u8, "}"u8);

    public override byte[] Array(IReadOnlyList<ReadOnlyMemory<byte>> items) => Concat("["u8, items, ","u8, "]"u8);

    public override byte[] Join(ReadOnlySpan<byte> first, ReadOnlySpan<byte> second) => [.. first[..^1], .. first.Length > 2 && second.Length > 2 ? ","u8 : [], .. second[1..]];

    public override byte[] FromJson(byte[] json) => json;

    private static Range TakeValue(ref Utf8JsonReader reader)
    {
        int start = (int)reader.TokenStartIndex;
        reader.Skip();
        return start..(int)reader.BytesConsumed;
    }

    private static IEnumerable<BodyMember> Parts(ReadOnlyMemory<byte> rest)
    {
        for (var state = new JsonReaderState(Lenient); NextPart(ref rest, ref state) is { } part;)
        {
            yield return part;
        }
    }

    private static BodyMember? NextPart(ref ReadOnlyMemory<byte> rest, ref JsonReaderState state)
    {
        var reader = new Utf8JsonReader(rest.Span, isFinalBlock: true, state);
        if ((reader.TokenType == JsonTokenType.None && !reader.Read()) || !reader.Read() || reader.CurrentDepth == 0)
        {
            return null;
        }

        (int start, string name) = ((int)reader.TokenStartIndex, "");
        if (reader.TokenType == JsonTokenType.PropertyName)
        {
            name = Json.TextOf(rest.Slice(start, reader.ValueSpan.Length + 2)) ?? throw new InvalidDataException("a member's name is not valid text");
            reader.Read();
        }

        var value = TakeValue(ref reader);
        var part = new BodyMember(name, rest[start..value.End], rest[value]);
        rest = rest[value.End..];
        state = reader.CurrentState;
        return part;
    }
}
