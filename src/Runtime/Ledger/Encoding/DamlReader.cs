using System.Buffers;
using System.Text.Json;
using Tickwire.CompilerServices;

namespace Tickwire.Ledger;

/// <summary>Reads Daml's JSON. It rewrites that as Tickwire's, which the generated codecs then read.</summary>
internal sealed class DamlReader(Utf8JsonWriter output)
{
    /// <exception cref="ApiError">The value is wrong. The message has its path.</exception>
    public static object? Read(LedgerValue type, JsonElement value, string path)
    {
        if (type.Codec is not { } codec)
        {
            return type.Join!(ReadRecord([.. type.Parts.Select((part, index) => ($"_{index + 1}", part))], value, path));
        }

        var json = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(json))
        {
            new DamlReader(writer).Rewrite(codec.Shape, value, path);
        }

        try
        {
            return codec.FromJson(json.WrittenSpan, path);
        }
        catch (WireFormatException error)
        {
            throw ApiError.BadValue(error.Path, error.Cause);
        }
    }

    /// <summary>Reads a record that no struct stands for: a choice's arguments, or a tuple.</summary>
    public static object?[] ReadRecord((string Name, LedgerValue Type)[] fields, JsonElement value, string path) =>
        [.. MembersOf([.. fields.Select(field => field.Name)], value, path).Zip(fields, (member, field) => member.ValueKind != JsonValueKind.Undefined ? Read(field.Type, member, $"{path}.{field.Name}")
            : field.Type.Codec?.Shape.Kind == FieldKind.Nullable ? null
            : throw Missing(path, field.Name))];

    /// <summary>Gives the case and the value of a variant.</summary>
    public static (string Name, StructMetadata Type, JsonElement Value) ReadCase(List<(string Name, StructMetadata Type)> cases, JsonElement variant, string path) =>
        variant.ValueKind == JsonValueKind.Object && MembersOf(["tag", "value"], variant, path) is [{ ValueKind: JsonValueKind.String } tag, var value] && cases.Find(known => tag.ValueEquals(known.Name)) is ({ } name, var type)
            ? (name, type, value)
            : throw ApiError.BadValue(path, $"expected an object with a value and a tag, which is one of {string.Join(", ", cases.Select(known => known.Name))}");

    private static ApiError Missing(string path, string field) => ApiError.BadValue($"{path}.{field}", "it is missing");

    /// <summary>A record is an object, or an array in the order of its fields.</summary>
    private static JsonElement[] MembersOf(string[] names, JsonElement record, string path)
    {
        if (record.ValueKind == JsonValueKind.Array && record.GetArrayLength() == names.Length)
        {
            return [.. record.EnumerateArray()];
        }

        var members = new JsonElement[names.Length];
        foreach (var member in record.ValueKind == JsonValueKind.Object ? record.EnumerateObject() : throw ApiError.BadValue(path, $"expected an object, or an array of {names.Length}"))
        {
            members[Array.IndexOf(names, member.Name) is >= 0 and var index ? index : throw ApiError.BadValue(path, $"it has no field '{ApiError.Quote(member.Name)}'")] = member.Value;
        }

        return members;
    }

    private static JsonElement.ArrayEnumerator ItemsOf(JsonElement list, string path) => list.ValueKind == JsonValueKind.Array ? list.EnumerateArray() : throw ApiError.BadValue(path, "expected an array");

    private void Rewrite(FieldShape shape, JsonElement value, string path)
    {
        switch (shape.Kind)
        {
            case FieldKind.Untyped or FieldKind.Nullable when value.ValueKind == JsonValueKind.Null:
            case FieldKind.Untyped when value.ValueKind != JsonValueKind.Undefined:
                value.WriteTo(output);
                break;
            case FieldKind.Nullable:
                Rewrite(shape.Parts[0], value, path);
                break;
            case FieldKind.Struct:
                RewriteStruct(shape.Struct!(), value, path);
                break;
            case FieldKind.Collection when DamlShapes.EntryOf(shape) is var (key, item):
                RewriteMap(key, item, value, path);
                break;
            case FieldKind.Collection:
                output.WriteStartArray();
                foreach (var (index, item) in ItemsOf(value, path).Index())
                {
                    Rewrite(shape.Parts[0], item, $"{path}[{index}]");
                }

                output.WriteEndArray();
                break;
            default:
                // The codecs take numbers and booleans in quotes.
                output.WriteStringValue(DamlScalars.Read(shape, value.ValueKind == JsonValueKind.Undefined ? throw ApiError.BadValue(path, "it is missing") : value, path));
                break;
        }
    }

    private void RewriteStruct(StructMetadata type, JsonElement value, string path)
    {
        output.WriteStartObject();
        if (DamlShapes.CasesOf(type) is [_, ..] cases)
        {
            var (name, actual, inner) = ReadCase(cases, value, path);
            if (actual != type)
            {
                output.WriteString(DamlShapes.SubtypeMember, name);
            }

            (type, value, path) = (actual, inner, path + ".value");
        }

        // A FIX message is rarely whole, as its header is the session's to fill in.
        bool mayLackAny = type.Type.IsAssignableTo(typeof(FixStruct));
        FieldMetadata[] fields = [.. DamlShapes.FieldsOf(type)];
        foreach (var (field, member) in fields.Zip(MembersOf([.. fields.Select(field => field.JsonName!)], value, path)))
        {
            if (member.ValueKind == JsonValueKind.Undefined)
            {
                if (!field.IsNullable && !mayLackAny)
                {
                    throw Missing(path, field.JsonName!);
                }
            }
            else if (member.ValueKind == JsonValueKind.Null && field.IsNullable)
            {
                output.WriteNull(field.JsonName!);
            }
            else
            {
                output.WritePropertyName(field.JsonName!);
                Rewrite(FieldShape.Of(field), member, $"{path}.{field.JsonName}");
            }
        }

        output.WriteEndObject();
    }

    private void RewriteMap(FieldShape key, FieldShape item, JsonElement map, string path)
    {
        var entries = map.ValueKind == JsonValueKind.Object && key.Type == typeof(string)
            ? map.EnumerateObject().Select(entry => (Key: entry.Name, entry.Value))
            : ItemsOf(map, path).Select(pair => pair.ValueKind == JsonValueKind.Array && pair.GetArrayLength() == 2 ? (Key: DamlScalars.Read(key, pair[0], path), Value: pair[1]) : throw ApiError.BadValue(path, "expected pairs of a key and a value"));
        var seen = new HashSet<string>();
        output.WriteStartObject();
        foreach (var (name, value) in entries)
        {
            output.WritePropertyName(seen.Add(name) ? name : throw ApiError.BadValue(path, $"the key '{ApiError.Quote(name)}' comes twice"));
            Rewrite(item, value, $"{path}[{ApiError.Quote(name)}]");
        }

        output.WriteEndObject();
    }
}
