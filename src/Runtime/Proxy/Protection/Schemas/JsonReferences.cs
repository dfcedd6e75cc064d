using System.Text.Json.Nodes;

namespace Tickwire.Proxy.Protection;

/// <summary>The <c>$ref</c>s of a JSON Schema, which may only point into that schema.</summary>
internal static class JsonReferences
{
    // These apply another schema to the same value, so a circle of them never ends.
    private static readonly string[] InPlace = ["not", "if", "then", "else"];
    private static readonly string[] InPlaceLists = ["allOf", "anyOf", "oneOf", "dependentSchemas", "dependencies"];

    /// <returns>Null if the part has no reference.</returns>
    /// <exception cref="ProxyConfigurationException">It leads nowhere.</exception>
    public static JsonNode? Follow(JsonObject part) => part["$ref"] is not JsonValue reference ? null
        : (Uri.UnescapeDataString(reference.ToString()).Split('/') is ["#", .. var names] ? names.Aggregate<string, JsonNode?>(part.Root, Enter) : null)
            ?? throw new ProxyConfigurationException($"The reference at {reference.GetPath()} does not lead to a part of this schema.");

    /// <exception cref="ProxyConfigurationException">A reference leads out of the schema, or round in a circle, on which a validator would overflow its stack.</exception>
    public static void Check(JsonObject schema)
    {
        HashSet<JsonObject> done = [];
        foreach (var part in Descendants(schema).OfType<JsonObject>())
        {
            if (part["$dynamicRef"] is JsonValue || part["$recursiveRef"] is JsonValue || (part != schema && part["$id"] is JsonValue))
            {
                throw new ProxyConfigurationException($"The dynamic reference or inner $id at {part.GetPath()} is not supported.");
            }

            Visit(part, depth: 0);
        }

        void Visit(JsonObject part, int depth)
        {
            if (depth > RecordFault.MaxDepth)
            {
                throw new ProxyConfigurationException($"The references at {part.GetPath()} go round in a circle.");
            }

            if (!done.Contains(part))
            {
                InPlace.Select(name => part[name]).Concat(InPlaceLists.SelectMany(name => Children(part[name]))).Append(Follow(part)).OfType<JsonObject>().ToList().ForEach(next => Visit(next, depth + 1));
                done.Add(part);
            }
        }
    }

    public static IEnumerable<JsonNode?> Descendants(JsonNode? node) => Children(node).SelectMany(Descendants).Prepend(node);

    private static JsonNode? Enter(JsonNode? node, string name) => node is JsonArray list
        ? int.TryParse(name, out int index) ? list.ElementAtOrDefault(index) : null
        : (node as JsonObject)?[name.Replace("~1", "/", StringComparison.Ordinal).Replace("~0", "~", StringComparison.Ordinal)];

    private static IEnumerable<JsonNode?> Children(JsonNode? node) => node is JsonObject members ? members.Select(member => member.Value) : node as JsonArray ?? [];
}
