using System.Text.Json.Nodes;
using Tickwire.CompilerServices;

namespace Tickwire.Ledger;

/// <summary>Describes a template's values in Daml's JSON, as JSON Schemas.</summary>
internal sealed class DamlSchema
{
    private readonly Dictionary<Type, string> _names = [];
    private readonly JsonObject _definitions = [];

    public static JsonObject Of(TemplateDefinition template, string packageId)
    {
        var schema = new DamlSchema();
        var choices = template.Choices.Values.OrderBy(choice => choice == ChoiceDefinition.Archive).Select(choice => new JsonObject
        {
            ["name"] = choice.Name,
            ["consuming"] = choice.IsConsuming,
            ["argument"] = schema.RecordOf(choice.Parameters),
        });
        return new() { ["templateId"] = $"{packageId}:{template.Name}", ["payload"] = schema.Of(template.Payload), ["choices"] = new JsonArray([.. choices]), ["$defs"] = schema._definitions };
    }

    private static JsonObject Text(string? format = null) => format is null ? new() { ["type"] = "string" } : new() { ["type"] = "string", ["format"] = format };

    private static JsonObject OrNull(JsonObject schema) => new() { ["anyOf"] = new JsonArray(schema, new JsonObject { ["type"] = "null" }) };

    private static JsonObject ListOf(JsonObject item) => new() { ["type"] = "array", ["items"] = item };

    private static JsonObject Record(List<(string Name, JsonObject Schema, bool IsRequired)> fields) => new()
    {
        ["type"] = "object",
        ["properties"] = new JsonObject(fields.Select(field => KeyValuePair.Create(field.Name, (JsonNode?)field.Schema))),
        ["required"] = new JsonArray([.. fields.Where(field => field.IsRequired).Select(field => (JsonNode)field.Name)]),
    };

    private static JsonObject Scalar(FieldShape shape) => DamlScalars.KindOf(shape) switch
    {
        ScalarKind.Boolean => new() { ["type"] = "boolean" },
        ScalarKind.Integer => Text("integer"),
        ScalarKind.Decimal => Text("decimal"),
        ScalarKind.Date => Text("date"),
        ScalarKind.Timestamp => Text("date-time"),
        ScalarKind.Enum when !shape.Type.IsDefined(typeof(FlagsAttribute), inherit: false) => new() { ["type"] = "string", ["enum"] = new JsonArray([.. Enum.GetNames(shape.Type).Select(name => (JsonNode)name)]) },
        _ => Text(),
    };

    private JsonObject Of(LedgerValue type) => type.Codec is { } codec ? Of(codec.Shape) : RecordOf(type.Parts.Select((part, index) => ($"_{index + 1}", part)));

    private JsonObject Of(FieldShape shape) => shape.Kind switch
    {
        FieldKind.Untyped => [],
        FieldKind.Nullable => OrNull(Of(shape.Parts[0])),
        FieldKind.Struct => Reference(shape.Struct!()),
        FieldKind.Collection when DamlShapes.EntryOf(shape) is var (key, item) => key.Type == typeof(string)
            ? new() { ["type"] = "object", ["additionalProperties"] = Of(item) }
            : ListOf(new() { ["type"] = "array", ["prefixItems"] = new JsonArray(Of(key), Of(item)) }),
        FieldKind.Collection => ListOf(Of(shape.Parts[0])),
        _ => Scalar(shape),
    };

    private JsonObject RecordOf(IEnumerable<(string Name, LedgerValue Type)> parts) => Record([.. parts.Select(part => (part.Name, Of(part.Type), part.Type.Codec?.Shape.Kind != FieldKind.Nullable))]);

    private JsonObject RecordOf(StructMetadata type) => Record([.. DamlShapes.FieldsOf(type).Select(field =>
    {
        var schema = (Nullable.GetUnderlyingType(field.Type) ?? field.Type) == typeof(Party) ? Text("party") : Of(FieldShape.Of(field));
        return (field.JsonName!, field.IsNullable ? OrNull(schema) : schema, !field.IsNullable && !type.Type.IsAssignableTo(typeof(FixStruct)));
    })]);

    /// <summary>A struct is described once, since it may hold itself.</summary>
    private JsonObject Reference(StructMetadata type)
    {
        if (!_names.TryGetValue(type.Type, out string? name))
        {
            _names[type.Type] = name = _names.ContainsValue(type.Name) ? $"{type.Name}.{_names.Count}" : type.Name;
            _definitions[name] = DamlShapes.CasesOf(type) is [_, ..] cases
                ? new JsonObject { ["anyOf"] = new JsonArray([.. cases.Select(known => Record([("tag", new() { ["const"] = known.Name }, true), ("value", RecordOf(known.Type), true)]))]) }
                : RecordOf(type);
        }

        return new() { ["$ref"] = "#/$defs/" + name };
    }
}
