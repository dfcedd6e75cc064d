using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;
using Tickwire.CompilerServices;

namespace Tickwire.Ledger;

/// <summary>Writes Daml's JSON, by rewriting what the generated codecs write.</summary>
/// <param name="output">Takes it.</param>
/// <param name="isCanonical">Whether equal keys must give equal bytes, also after their type has gained an optional field: members and sets are sorted, nulls left out, and nothing is rounded.</param>
internal sealed class DamlWriter(Utf8JsonWriter output, bool isCanonical = false)
{
    private static readonly JsonDocumentOptions Deep = new() { MaxDepth = 1000 };

    public static byte[] ToCanonical(LedgerValue type, object? value) => ToBytes(type, value, isCanonical: true);

    public static JsonElement ToElement(LedgerValue type, object? value) => JsonElement.Parse(ToBytes(type, value, isCanonical: false), Deep);

    private static byte[] ToBytes(LedgerValue type, object? value, bool isCanonical) => ToBytes(isCanonical, writer => writer.Write(type, value));

    private static byte[] ToBytes(bool isCanonical, Action<DamlWriter> write)
    {
        var json = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(json))
        {
            write(new DamlWriter(writer, isCanonical));
        }

        return json.WrittenSpan.ToArray();
    }

    private static string SortKeyOf(FieldShape shape, JsonElement item) => Encoding.UTF8.GetString(ToBytes(isCanonical: true, writer => writer.Rewrite(shape, item)));

    private void Write(LedgerValue type, object? value)
    {
        if (type.Codec is { } codec)
        {
            using var json = JsonDocument.Parse(codec.ToJson(value), Deep);
            Rewrite(codec.Shape, json.RootElement);
            return;
        }

        output.WriteStartObject();
        foreach (var (index, part) in type.Parts.Index())
        {
            output.WritePropertyName($"_{index + 1}");
            Write(part, ((ITuple)value!)[index]);
        }

        output.WriteEndObject();
    }

    private void Rewrite(FieldShape shape, JsonElement value)
    {
        switch (shape.Kind)
        {
            case var kind when kind == FieldKind.Untyped || value.ValueKind is JsonValueKind.Null or JsonValueKind.True or JsonValueKind.False:
                value.WriteTo(output);
                break;
            case FieldKind.Nullable:
                Rewrite(shape.Parts[0], value);
                break;
            case FieldKind.Struct when DamlShapes.CasesOf(shape.Struct!()) is [_, ..] cases:
                var (name, type) = cases.Find(known => value.TryGetProperty(DamlShapes.SubtypeMember, out var tag) && tag.ValueEquals(known.Name)) is ({ } subtype, var found) ? (subtype, found) : cases[^1];
                output.WriteStartObject();
                output.WriteString("tag", name);
                output.WritePropertyName("value");
                RewriteRecord(type, value);
                output.WriteEndObject();
                break;
            case FieldKind.Struct:
                RewriteRecord(shape.Struct!(), value);
                break;
            case FieldKind.Collection when DamlShapes.EntryOf(shape) is var (key, item):
                RewriteMap(key, item, value);
                break;
            case FieldKind.Collection:
                output.WriteStartArray();
                foreach (var item in isCanonical && DamlShapes.IsSet(shape) ? value.EnumerateArray().OrderBy(item => SortKeyOf(shape.Parts[0], item), StringComparer.Ordinal) : value.EnumerateArray().AsEnumerable())
                {
                    Rewrite(shape.Parts[0], item);
                }

                output.WriteEndArray();
                break;
            default:
                output.WriteStringValue(DamlScalars.Write(shape, value.ValueKind == JsonValueKind.String ? value.GetString()! : value.GetRawText(), isCanonical));
                break;
        }
    }

    private void RewriteRecord(StructMetadata type, JsonElement record)
    {
        output.WriteStartObject();
        foreach (var field in isCanonical ? DamlShapes.FieldsOf(type).OrderBy(field => field.JsonName, StringComparer.Ordinal) : DamlShapes.FieldsOf(type))
        {
            if (record.TryGetProperty(field.JsonName!, out var value) && value.ValueKind != JsonValueKind.Null)
            {
                output.WritePropertyName(field.JsonName!);
                Rewrite(FieldShape.Of(field), value);
            }
            else if (!isCanonical && (field.IsNullable || value.ValueKind == JsonValueKind.Null))
            {
                output.WriteNull(field.JsonName!);
            }
        }

        output.WriteEndObject();
    }

    private void RewriteMap(FieldShape key, FieldShape item, JsonElement map)
    {
        var entries = isCanonical ? map.EnumerateObject().OrderBy(entry => entry.Name, StringComparer.Ordinal) : map.EnumerateObject().AsEnumerable();
        if (key.Type == typeof(string))
        {
            output.WriteStartObject();
            foreach (var entry in entries)
            {
                output.WritePropertyName(entry.Name);
                Rewrite(item, entry.Value);
            }

            output.WriteEndObject();
            return;
        }

        output.WriteStartArray();
        foreach (var entry in entries)
        {
            output.WriteStartArray();
            output.WriteRawValue(key.Type == typeof(bool) ? entry.Name.ToLowerInvariant() : $"\"{JsonEncodedText.Encode(DamlScalars.Write(key, entry.Name, isCanonical))}\"");
            Rewrite(item, entry.Value);
            output.WriteEndArray();
        }

        output.WriteEndArray();
    }
}
