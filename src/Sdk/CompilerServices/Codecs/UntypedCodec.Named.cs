using System.Globalization;

namespace Tickwire.CompilerServices;

// JSON and MessagePack have no place for a value's .NET type, so a read gives what the format itself says.
public readonly partial struct UntypedCodec
{
    static void IValueCodec<object?>.WriteNamed(ref NamedWriter writer, object? value, string field) => WriteNamed(ref writer, value, field, mayConvert: true);

    static bool IValueCodec<object?>.TryReadNamed(ref NamedReader reader, scoped ref object? value)
    {
        value = null;
        switch (reader.Peek())
        {
            case NamedKind.Null:
                return reader.SkipIfNull();
            case NamedKind.Number:
                return reader.IsJson ? TryReadJsonNumber(ref reader, out value) : reader.TryReadUntypedMessagePackNumber(out value);
            case NamedKind.Other:
                return reader.Unexpected("a value");
            case var kind:
                bool valid = reader.TryEnter() && kind switch
                {
                    NamedKind.Boolean => TryReadAs<bool>(ref reader, out value),
                    NamedKind.String => TryReadAs<string>(ref reader, out value),
                    NamedKind.Bytes => TryReadAs<byte[]>(ref reader, out value),
                    NamedKind.Time => TryReadAs<DateTime>(ref reader, out value),
                    NamedKind.Array => TryReadAs<List<object?>>(ref reader, out value),
                    _ => TryReadAs<Dictionary<string, object?>>(ref reader, out value),
                };
                reader.Leave();
                return valid;
        }
    }

    private static void WriteNamed(ref NamedWriter writer, object? value, string field, bool mayConvert)
    {
        writer.Enter(field);
        switch (Normalize(value))
        {
            case null:
                writer.WriteNull();
                break;
            case double number:
                writer.WriteUntypedDouble(number);
                break;
            case long number:
                writer.WriteUntypedInt64(number);
                break;
            case Enum name:
                writer.WriteString(name.ToString(), field);
                break;
            case IStruct nested:
                nested.GetMetadata().Codec.WriteNamedBoxed(ref writer, nested, field);
                break;
            case var plain when RuntimeCodecs.PositionOf(plain.GetType()) is >= 0 and var position:
                RuntimeCodecs.BuiltIn[position].Codec.WriteNamedBoxed(ref writer, plain, field);
                break;
            case var foreign:
                var convert = mayConvert ? writer.Options?.ConvertForeignValue : null;
                WriteNamed(ref writer, (convert ?? throw WriteErrors.Cannot(field, $"it holds a {foreign.GetType().Name}, which CodecOptions.ConvertForeignValue must turn into a supported type"))(foreign), field, mayConvert: false);
                break;
        }

        writer.Leave();
    }

    private static bool TryReadAs<T>(ref NamedReader reader, out object? value)
    {
        bool valid = RuntimeCodecs.Find<T>().TryReadNamedOrNull(ref reader, out var typed);
        value = typed;
        return valid;
    }

    private static bool TryReadJsonNumber(ref NamedReader reader, out object? value)
    {
        int start = reader.Position;
        value = !reader.TryReadJsonNumber(out var text) ? null
            : text.ContainsAny(".eE"u8) ? (FloatText.TryParse(text, out double fraction) ? fraction : null)
            : int.TryParse(text, CultureInfo.InvariantCulture, out int small) ? small
            : long.TryParse(text, CultureInfo.InvariantCulture, out long large) ? large
            : ulong.TryParse(text, CultureInfo.InvariantCulture, out ulong larger) ? larger
            : Int128.TryParse(text, CultureInfo.InvariantCulture, out var largest) ? (object)largest
            : null;
        return value is not null || WireFault.Record(start, "the number is malformed or too large");
    }
}
