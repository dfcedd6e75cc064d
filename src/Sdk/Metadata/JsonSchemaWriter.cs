using System.Text.Json.Nodes;
using Tickwire.CompilerServices;

namespace Tickwire;

/// <summary>Writes the JSON Schema of a struct.</summary>
internal sealed class JsonSchemaWriter
{
    private readonly SchemaNames _names = new();
    private readonly Dictionary<(Type Type, bool IsExact), string> _references = [];
    private readonly JsonObject _definitions = [];

    public static string Write(StructMetadata root)
    {
        var writer = new JsonSchemaWriter();
        writer._references[(root.Type, root.Subtypes.Count == 0)] = "#";
        var schema = root.Subtypes.Count == 0 ? writer.Exactly(root) : writer.AnyOf(root);
        schema.Insert(0, "$schema", "https://json-schema.org/draft/2020-12/schema");
        if (writer._definitions.Count > 0)
        {
            schema["$defs"] = writer._definitions;
        }

        return SchemaNames.ToText(schema);
    }

    private static JsonObject OfType(string type, string? key = null, JsonNode? value = null) => key is null ? new() { ["type"] = type } : new() { ["type"] = type, [key] = value };

    private static JsonObject Either(params JsonNode[] choices) => new() { ["anyOf"] = new JsonArray(choices) };

    private static JsonObject OrNull(JsonObject schema)
    {
        if (schema["type"] is not JsonValue type)
        {
            return schema.Count == 0 ? schema : Either(schema, OfType("null"));
        }

        schema["type"] = new JsonArray((string?)type, "null");
        return schema;
    }

    private static JsonArray Strings(IEnumerable<string> values) => [.. values.Select(value => (JsonNode)value)];

    private static JsonObject Plain(Type type) => type.Name switch
    {
        nameof(Boolean) => OfType("boolean"),
        nameof(String) => OfType("string"),
        nameof(Char) => new() { ["type"] = "string", ["minLength"] = 1, ["maxLength"] = 1 },
        "Byte[]" => OfType("string", "contentEncoding", "base64"),
        nameof(Guid) => OfType("string", "format", "uuid"),
        nameof(DateTime) or nameof(DateTimeOffset) or nameof(FixTimestamp) => OfType("string", "format", "date-time"),
        nameof(DateOnly) => OfType("string", "format", "date"),
        nameof(TimeOnly) or nameof(FixTime) => OfType("string", "pattern", @"^\d\d:\d\d(:\d\d(\.\d+)?)?$"),
        nameof(TimeSpan) => OfType("string", "pattern", @"^-?(\d+\.)?\d\d:\d\d:\d\d(\.\d+)?$"),
        nameof(Decimal) => OfType("number"),
        nameof(Double) or nameof(Single) or nameof(Half) => new() { ["type"] = new JsonArray("number", "string"), ["pattern"] = "^(NaN|-?Infinity)$" },
        _ => OfType("integer"),
    };

    private JsonObject Of(FieldShape shape) => shape.Kind switch
    {
        FieldKind.Plain => Plain(shape.Type),
        FieldKind.Enum => Either(shape.Type.IsDefined(typeof(FlagsAttribute), inherit: false) ? OfType("string") : OfType("string", "enum", Strings(Enum.GetNames(shape.Type))), OfType("integer")),
        FieldKind.Struct => Reference(shape.Struct!(), isExact: shape.Struct!().Subtypes.Count == 0),
        FieldKind.Collection when shape.Parts[0] is { Kind: FieldKind.Entry } entry => OfType("object", "additionalProperties", Of(entry.Parts[1])),
        FieldKind.Collection => OfType("array", "items", Of(shape.Parts[0])),
        FieldKind.Nullable => OrNull(Of(shape.Parts[0])),
        _ => [],
    };

    private JsonObject Reference(StructMetadata type, bool isExact)
    {
        if (!_references.TryGetValue((type.Type, isExact), out string? reference))
        {
            string name = _names.Take(isExact ? type.Name : "Any" + type.Name);
            _references[(type.Type, isExact)] = reference = "#/$defs/" + name;
            _definitions[name] = isExact ? Exactly(type) : AnyOf(type);
        }

        return new() { ["$ref"] = reference };
    }

    private JsonObject AnyOf(StructMetadata type) =>
        Either([.. type.Subtypes.Select(subtype => subtype()).Append(type).Where(choice => !choice.Type.IsAbstract).Select(choice => Reference(choice, isExact: true))]);

    private JsonObject Exactly(StructMetadata type)
    {
        var properties = new JsonObject();
        if (type.SubtypeName is not null)
        {
            properties[FieldNames.SubtypeMember] = new JsonObject { ["const"] = type.SubtypeName };
        }

        var fields = type.Fields.Where(field => field.JsonName is not null).ToList();
        foreach (var field in fields)
        {
            var schema = Of(field.Codec.Describe());
            schema = field.IsNullable ? OrNull(schema) : schema;
            if (field.Constant is { } constant)
            {
                var bytes = new byte[ScalarText.MaxLength + (6 * constant.ToString()!.Length)];
                var writer = new NamedWriter(bytes, options: null, json: true);
                field.Codec.WriteNamedBoxed(ref writer, constant, field.Name);
                schema["default"] = JsonNode.Parse(bytes.AsSpan(0, (int)writer.Position));
            }

            if (field.IsSensitive)
            {
                schema[SchemaMarks.JsonSensitive] = true;
            }

            properties[field.JsonName!] = schema;
        }

        var result = new JsonObject { ["title"] = type.Name, ["type"] = "object", ["properties"] = properties };
        if (fields.Exists(field => field.IsRequired))
        {
            result["required"] = Strings(fields.Where(field => field.IsRequired).Select(field => field.JsonName!));
        }

        return result;
    }
}
