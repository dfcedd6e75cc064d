using System.Text.Json.Nodes;

namespace Tickwire.Gateway;

/// <summary>A place in the JSON Schema of a channel's records. It is the model that paths and values are checked against.</summary>
internal sealed class Schema
{
    private readonly JsonObject _root;

    /// <summary>What a value here may be, with references followed and choices spread.</summary>
    private readonly JsonObject[] _forms;

    private Schema(JsonObject root, IEnumerable<JsonNode?> nodes) => (_root, _forms) = (root, [.. nodes.SelectMany(node => Spread(root, node)).Distinct()]);

    /// <summary>The whole document.</summary>
    public JsonObject Root => _root;

    /// <summary>The names of its fields, those of subtypes too.</summary>
    public IEnumerable<string> Fields => _forms.SelectMany(form => form["properties"]?.AsObject().Select(property => property.Key) ?? []).Distinct();

    /// <summary>Whether any value may stand here, as in a field of type <see cref="object"/>.</summary>
    public bool IsUntyped => Array.Exists(_forms, form => form.Count == 0);

    public Schema Items => new(_root, _forms.Select(form => form.Count == 0 ? form : form["items"]));

    public static Schema Of(StructMetadata type, bool withStamp = true)
    {
        var root = JsonNode.Parse(type.ToJsonSchema())!.AsObject();
        foreach (var properties in Spread(root, root).Distinct().Select(form => form["properties"]).OfType<JsonObject>().Where(_ => withStamp))
        {
            if (!properties.Any(property => Stamp.IsTimestamp(property.Key)))
            {
                properties.Insert(0, Stamp.TimestampMember, new JsonObject { ["type"] = "string", ["format"] = "date-time" });
            }

            if (!properties.Any(property => Stamp.IsId(property.Key)))
            {
                properties.Insert(0, Stamp.IdMember, new JsonObject { ["type"] = "string" });
            }
        }

        return new Schema(root, [root]);
    }

    public bool HasType(string type) => Array.Exists(_forms, form => form["type"] is JsonArray types ? types.GetValues<string>().Contains(type) : (string?)form["type"] == type);

    /// <summary>Gives the text of a keyword, such as <c>format</c>.</summary>
    public string? Keyword(string name) => _forms.Select(form => (string?)form[name]).FirstOrDefault(value => value is not null);

    /// <summary>Finds a field in any letter case, or an entry of a dictionary, and gives its name as JSON spells it.</summary>
    public (string Name, Schema Schema)? Find(string name)
    {
        string? field = Fields.FirstOrDefault(field => field == name) ?? Fields.FirstOrDefault(field => field.Equals(name, StringComparison.OrdinalIgnoreCase));
        var found = new Schema(_root, _forms.Select(form => field is not null ? form["properties"]?[field] : form.Count == 0 ? form : form["additionalProperties"]));
        return found._forms.Length == 0 ? null : (field ?? name, found);
    }

    private static IEnumerable<JsonObject> Spread(JsonObject root, JsonNode? node) => node switch
    {
        not JsonObject => [],
        _ when (string?)node["$ref"] is { } reference => Spread(root, reference == "#" ? root : root["$defs"]![reference.Split('/')[^1]]),
        _ when node["anyOf"] is JsonArray choices => choices.SelectMany(choice => Spread(root, choice)),
        _ => [node.AsObject()],
    };
}
