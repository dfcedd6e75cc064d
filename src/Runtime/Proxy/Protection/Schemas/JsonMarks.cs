using System.Text.Json.Nodes;

namespace Tickwire.Proxy.Protection;

/// <summary>Wants the members that a JSON Schema marks, and those that it leaves out of an object whose members it lists.</summary>
/// <remarks>It stands for every part of the schema that could apply at a place. A list and its items are one place.</remarks>
internal sealed class JsonMarks : FieldSelector
{
    private const int MostPlaces = 10_000;

    // Marks are followed through these. Under any other keyword, one would be missed.
    private static readonly string[] Followed = ["properties", "additionalProperties", "items", "anyOf", "oneOf", "allOf", "$defs", "definitions"];

    // These describe members or items too, and so are refused even without a mark.
    private static readonly string[] Unsupported =
        ["patternProperties", "if", "dependencies", "dependentSchemas", "unevaluatedProperties", "unevaluatedItems", "prefixItems", "additionalItems", "contains"];

    private readonly Dictionary<string, FieldSelector?> _members = new(StringComparer.OrdinalIgnoreCase);
    private FieldSelector? _others;
    private int? _misfit;

    /// <param name="schema">The schema.</param>
    /// <param name="ruleOf">Gives the rule for a part of the schema that has a mark.</param>
    /// <param name="undescribed">The rule for what the schema does not describe.</param>
    /// <exception cref="ProxyConfigurationException">The schema has no mark, or has something that cannot be followed.</exception>
    public static FieldSelector Select(JsonObject schema, Func<JsonObject, int?> ruleOf, int undescribed)
    {
        JsonReferences.Check(schema);
        var builder = new Builder(ruleOf, undescribed);
        return builder.PlaceOf([schema], depth: 0) is { } root && builder.HasMarks ? root : throw new ProxyConfigurationException("It marks no field.");
    }

    public override FieldSelector? Enter(PathStep step) => step.Name is null ? this : _members.GetValueOrDefault(step.Name, _others);

    public override int? RuleFor(ValueKind kind) => kind is ValueKind.Text or ValueKind.Scalar ? _misfit : null;

    private sealed class Builder(Func<JsonObject, int?> ruleOf, int undescribed)
    {
        private readonly Dictionary<string, FieldSelector?> _places = [];

        public bool HasMarks { get; private set; }

        public FieldSelector? PlaceOf(IEnumerable<JsonNode?> schemas, int depth)
        {
            var parts = Expand(schemas);
            string key = string.Join('\n', parts.Select(part => part.GetPath()).Order(StringComparer.Ordinal));
            if (_places.TryGetValue(key, out var known) || parts.Count == 0)
            {
                return known;
            }

            if (parts.Select(ruleOf).FirstOrDefault(rule => rule is not null) is { } rule)
            {
                HasMarks = true;
                return _places[key] = Whole(rule);
            }

            var place = _places.Count < MostPlaces && depth < 8 * RecordFault.MaxDepth ? new JsonMarks() : throw new ProxyConfigurationException("It describes too many kinds of object.");
            _places[key] = place;
            var listed = parts.Select(part => part["properties"]).OfType<JsonObject>().ToList();
            var others = parts.Select(part => part["additionalProperties"]).OfType<JsonObject>().ToList();
            foreach (var member in listed.SelectMany(members => members).GroupBy(member => member.Key, member => member.Value, StringComparer.OrdinalIgnoreCase))
            {
                // To a part that does not list it, it is one of the others.
                var unlisted = parts.Where(part => (part["properties"] as JsonObject)?.ContainsKey(member.Key) != true).Select(part => part["additionalProperties"]);
                place._members[member.Key] = PlaceOf(member.Concat(unlisted), depth + 1);
            }

            place._others = others.Count == 0 && listed.Count > 0 ? Whole(undescribed) : PlaceOf(others, depth + 1);
            place._misfit = listed.Count > 0 ? undescribed : null;
            return place;
        }

        private List<JsonObject> Expand(IEnumerable<JsonNode?> schemas)
        {
            List<JsonObject> parts = [.. schemas.OfType<JsonObject>()];
            for (int index = 0; index < parts.Count; index++)
            {
                var part = parts[index];
                if (part.FirstOrDefault(Hides).Key is { } keyword)
                {
                    throw new ProxyConfigurationException($"Marks cannot be followed through the {keyword} at {part.GetPath()}.");
                }

                IEnumerable<JsonNode?> more = [part["items"], JsonReferences.Follow(part), .. ((string[])["anyOf", "oneOf", "allOf"]).SelectMany(name => part[name] as JsonArray ?? [])];
                parts.AddRange(more.OfType<JsonObject>().Except(parts).ToList());
            }

            return parts;
        }

        private bool Hides(KeyValuePair<string, JsonNode?> keyword) => Unsupported.Contains(keyword.Key) || keyword is { Key: "items", Value: JsonArray }
            || (!Followed.Contains(keyword.Key) && JsonReferences.Descendants(keyword.Value).OfType<JsonObject>().Any(inner => inner.ContainsKey("$ref") || ruleOf(inner) is not null));
    }
}
