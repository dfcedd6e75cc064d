using System.Text.Json;

namespace Tickwire.Proxy.Protection;

/// <summary>A field in a Kafka schema.</summary>
internal sealed record TaggedField(string Name, TaggedType Type, bool IsSensitive, int? FixTag);

/// <summary>A type in the Kafka schema that a struct exports.</summary>
internal sealed class TaggedType
{
    private static readonly Dictionary<string, int> Sizes = new()
    {
        ["bool"] = 1,
        ["int8"] = 1,
        ["int16"] = 2,
        ["uint16"] = 2,
        ["int32"] = 4,
        ["uint32"] = 4,
        ["int64"] = 8,
        ["float64"] = 8,
        ["uuid"] = 16,
    };

    public static TaggedType Text { get; } = new();

    /// <summary>The length of every value, or 0 if a value states its own. A struct has -1.</summary>
    public int Size { get; private init; }

    /// <summary>A list's items.</summary>
    public TaggedType? Item { get; private init; }

    public bool IsStruct => Size < 0;

    public List<TaggedField> Untagged { get; } = [];

    public Dictionary<int, TaggedField> Tagged { get; } = [];

    public IEnumerable<TaggedField> Fields => Item?.Fields ?? Untagged.Concat(Tagged.Values);

    /// <summary>Whether fields can be taken out of it. That is not so of a dictionary or a time, whose fields have no tags, or of a struct that the schema does not spell out.</summary>
    public bool CanBeEntered => Item?.CanBeEntered ?? (Tagged.Count > 0 && Untagged.Count == 0);

    public static bool IsSchema(JsonElement json) => json.TryGetProperty("validVersions", out _);

    /// <exception cref="ProxyConfigurationException">It is not a schema as a struct exports one.</exception>
    public static TaggedType Read(JsonElement json)
    {
        var schema = new ConfigReader(json);
        var common = schema.Sections("commonStructs") ?? [];
        var structs = common.DistinctBy(NameOf).ToDictionary(NameOf, _ => new TaggedType { Size = -1 });
        var root = new TaggedType { Size = -1 };
        foreach (var (definition, type) in common.Select(definition => (definition, structs[NameOf(definition)])).Append((schema, root)))
        {
            foreach (var field in definition.Sections("fields") ?? throw definition.Missing("fields"))
            {
                type.Add(field, structs);
            }
        }

        return root.CanBeEntered ? root : throw schema.Fault("fields", "There must be some, each with a tag, as ToKafkaSchema writes them");
    }

    /// <summary>Whether a path leads to a field, or into a value that cannot be entered and is then taken whole.</summary>
    public bool Has(ReadOnlySpan<PathStep> path) => path switch
    {
        [] => true,
        _ when !CanBeEntered => IsStruct || Item is not null,

        // One item cannot be taken out of its list.
        [{ Name: null, Number: var index }, .. var rest] => Item is not null && (index == PathStep.None || !rest.IsEmpty) && Item.Has(rest),
        [{ Name: var name }, .. var rest] => Fields.FirstOrDefault(field => field.Name.Equals(name, StringComparison.OrdinalIgnoreCase))?.Type.Has(rest) ?? false,
    };

    /// <summary>This type and every type in it, each once.</summary>
    public List<TaggedType> Closure()
    {
        List<TaggedType> types = [this];
        for (int index = 0; index < types.Count; index++)
        {
            types.AddRange(types[index].Fields.Select(field => field.Type).Append(types[index].Item).OfType<TaggedType>().Except(types).ToList());
        }

        return types;
    }

    private static string NameOf(ConfigReader definition) => definition.Text("name") ?? throw definition.Missing("name");

    private void Add(ConfigReader field, Dictionary<string, TaggedType> structs)
    {
        var (name, about, tag) = (field.Text("type") ?? throw field.Missing("type"), field.Text("about") ?? "", (int?)field.Number("tag", 0, int.MaxValue));
        bool isList = name.StartsWith("[]", StringComparison.Ordinal);
        name = isList ? name[2..] : name;
        var type = name == "string" ? Text
            : name == "bytes" || Sizes.ContainsKey(name) ? new TaggedType { Size = Sizes.GetValueOrDefault(name) }
            : structs.GetValueOrDefault(name) ?? throw field.Fault("type", "It is neither one of Kafka's types nor one of commonStructs");
        var added = new TaggedField(NameOf(field), isList ? new TaggedType { Item = type } : type, SchemaMarks.IsSensitive(about), SchemaMarks.FixTagIn(about) ?? tag);
        if (tag is null)
        {
            Untagged.Add(added);
        }
        else if (!Tagged.TryAdd(tag.Value, added))
        {
            throw field.Fault("tag", "Another field has it");
        }
    }
}
