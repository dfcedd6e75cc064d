using System.Buffers;
using System.Buffers.Text;
using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text.Json;

namespace Tickwire.CompilerServices;

/// <summary>A value in the JSON of Apache Kafka's converters, which knows its place for error reports.</summary>
internal sealed class KafkaJsonNode
{
    private readonly JsonElement _element;
    private readonly KafkaJsonNode? _parent;
    private readonly string? _name;
    private readonly long _index;

    // At the root, the index is the offset of the object in its input.
    private KafkaJsonNode(JsonElement element, KafkaJsonNode? parent, string? name, long index) =>
        (_element, _parent, _name, _index) = (element, parent, name, index);

    public bool IsNull => _element.ValueKind == JsonValueKind.Null;

    private KafkaJsonNode Root => _parent?.Root ?? this;

    private string Path => _parent is null ? _name! : _name is null ? $"{_parent.Path}[{_index}]" : $"{_parent.Path}.{_name}";

    public static KafkaJsonNode Open(string name, JsonElement json) => new(json, null, name, 0);

    public static KafkaJsonNode Open(string name, ref Utf8JsonReader reader)
    {
        try
        {
            var json = JsonElement.ParseValue(ref reader);
            return new KafkaJsonNode(json, null, name, reader.BytesConsumed - JsonMarshal.GetRawUtf8Value(json).Length);
        }
        catch (JsonException error)
        {
            long offset = error.LineNumber == 0 ? error.BytePositionInLine.GetValueOrDefault() : reader.BytesConsumed;
            throw new WireFormatException(offset, name, $"the JSON is malformed: {error.Message.TrimEnd('.')}", error);
        }
    }

    public void ExpectObject() => Expect(JsonValueKind.Object, "an object");

    public KafkaJsonNode? Member(string name)
    {
        try
        {
            return _element.TryGetProperty(name, out var member) ? new KafkaJsonNode(member, this, name, 0) : null;
        }
        catch (InvalidOperationException error)
        {
            throw Fault("a member's name is not valid Unicode", error);
        }
    }

    public List<KafkaJsonNode> Items()
    {
        Expect(JsonValueKind.Array, "an array");
        return [.. _element.EnumerateArray().Select((item, index) => new KafkaJsonNode(item, this, null, index))];
    }

    public bool ReadBoolean() => _element.ValueKind is JsonValueKind.True or JsonValueKind.False ? _element.GetBoolean() : throw Unexpected("true or false");

    public T ReadInteger<T>()
        where T : IBinaryInteger<T>, IMinMaxValue<T>
    {
        Expect(JsonValueKind.Number, "an integer");
        return T.TryParse(JsonMarshal.GetRawUtf8Value(_element), NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var value)
            ? value
            : throw Fault(string.Create(CultureInfo.InvariantCulture, $"expected an integer from {T.MinValue} to {T.MaxValue}"));
    }

    public double ReadDouble() => _element.ValueKind switch
    {
        JsonValueKind.Number => _element.TryGetDouble(out double value) && double.IsFinite(value) ? value : throw Fault("the number is too large for a float64"),
        JsonValueKind.String => ReadString() switch
        {
            "NaN" => double.NaN,
            "Infinity" => double.PositiveInfinity,
            "-Infinity" => double.NegativeInfinity,
            _ => throw Unexpected("a number"),
        },
        _ => throw Unexpected("a number"),
    };

    public string ReadString()
    {
        Expect(JsonValueKind.String, "a string");
        try
        {
            return _element.GetString()!;
        }
        catch (InvalidOperationException error)
        {
            throw Fault("the text is not valid Unicode", error);
        }
    }

    public Guid ReadUuid()
    {
        Span<byte> bytes = stackalloc byte[18];
        return Base64Url.DecodeFromChars(ReadString(), bytes, out _, out int length) == OperationStatus.Done && length == 16
            ? new Guid(bytes[..length], bigEndian: true)
            : throw Fault("expected a UUID as 22 characters of URL-safe base64");
    }

    public ReadOnlyMemory<byte> ReadBytes()
    {
        string text = ReadString();
        var bytes = new byte[(text.Length / 4 * 3) + 3];
        return Convert.TryFromBase64String(text, bytes, out int length) ? bytes.AsMemory(0, length) : throw Fault("the text is not base64");
    }

    private void Expect(JsonValueKind kind, string description)
    {
        if (_element.ValueKind != kind)
        {
            throw Unexpected(description);
        }
    }

    private WireFormatException Unexpected(string description) =>
        Fault($"expected {description}, and found {_element.ValueKind.ToString().ToLowerInvariant()}");

    public WireFormatException Fault(string cause, Exception? inner = null)
    {
        int offset = 0;
        if (_parent is not null)
        {
            JsonMarshal.GetRawUtf8Value(Root._element).Overlaps(JsonMarshal.GetRawUtf8Value(_element), out offset);
        }

        return new WireFormatException(Root._index + offset, Path, cause, inner);
    }
}
