using System.Text.Json.Nodes;

namespace Tickwire.Gateway;

/// <summary>Moves structs' JSON Schemas into a document's components.</summary>
internal sealed class OpenApiSchemas(JsonObject schemas)
{
    private const string Prefix = "#/components/schemas/";

    private readonly Dictionary<RecordType, string> _names = [];

    public JsonObject ReferenceTo(RecordType type) => new() { ["$ref"] = Prefix + (_names.GetValueOrDefault(type) ?? Add(type)) };

    private static void Repoint(JsonNode? node, string root)
    {
        if (node is JsonObject owner && owner["$ref"] is JsonValue reference)
        {
            owner["$ref"] = Prefix + root + reference.ToString().TrimStart('#').Replace("/$defs/", ".", StringComparison.Ordinal);
        }

        foreach (var child in node is JsonObject members ? members.Select(member => member.Value) : node as JsonArray ?? [])
        {
            Repoint(child, root);
        }
    }

    private string Add(RecordType type)
    {
        string wanted = string.Concat(type.Metadata.Name.Select(next => char.IsAsciiLetterOrDigit(next) ? next : '_'));
        string name = _names[type] = Enumerable.Range(1, int.MaxValue).Select(number => number == 1 ? wanted : $"{wanted}{number}").First(free => !schemas.ContainsKey(free));
        var root = type.Schema.Root.DeepClone().AsObject();
        Repoint(root, name);
        root.Remove("$schema");
        root.Remove("$defs", out var nested);
        schemas[name] = root;
        foreach (var (part, schema) in nested?.AsObject() ?? [])
        {
            schemas[$"{name}.{part}"] = schema!.DeepClone();
        }

        return name;
    }
}
