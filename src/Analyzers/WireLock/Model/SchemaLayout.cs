using Microsoft.CodeAnalysis;
using Tickwire.Generators.Kafka;

namespace Tickwire.Analyzers.WireLock;

/// <summary>A Kafka schema. Every range in it lies within <see cref="Versions"/>, so together they give the layout of each version.</summary>
internal sealed record SchemaLayout(string Name, string Kind, int? ApiKey, VersionRange Versions, VersionRange Flexible, Location Where)
{
    public SchemaStruct Root { get; } = new();

    public SortedDictionary<string, SchemaStruct> Nested { get; } = new(StringComparer.Ordinal);

    public SchemaStruct? StructOf(SchemaField member) => Nested.TryGetValue(member.ItemType, out var nested) ? nested : null;

    /// <summary>Pairs each struct with the one in the same place of a later layout, whatever its name, and gives the versions that both have there.</summary>
    public IEnumerable<(SchemaStruct Shipped, SchemaStruct Current, VersionRange Versions)> PairWith(SchemaLayout later)
    {
        var pending = new Queue<(SchemaStruct Shipped, SchemaStruct Current, VersionRange Versions)>([(Root, later.Root, Versions.Intersect(later.Versions))]);
        var seen = new HashSet<(SchemaStruct, SchemaStruct, VersionRange)>(pending);
        while (pending.Count > 0)
        {
            var pair = pending.Dequeue();
            yield return pair;
            foreach (var old in pair.Shipped.Fields)
            {
                if (pair.Current.Find(old.Name) is { } now && StructOf(old) is { } shipped && later.StructOf(now) is { } current)
                {
                    var inner = (shipped, current, pair.Versions.Intersect(old.Versions).Intersect(now.Versions));
                    if (seen.Add(inner))
                    {
                        pending.Enqueue(inner);
                    }
                }
            }
        }
    }
}

internal sealed class SchemaStruct
{
    /// <summary>The fields, in wire order.</summary>
    public List<SchemaField> Fields { get; } = [];

    /// <summary>The names of the tagged fields that were removed, by tag.</summary>
    public SortedDictionary<int, string> Retired { get; } = [];

    public SchemaField? Find(string name) => Fields.Find(member => member.Name == name);
}

internal sealed record SchemaField(string Name, string Type, VersionRange Versions, Location Where)
{
    public required VersionRange Nullable { get; init; }

    /// <summary>The versions in which its length is a varint.</summary>
    public required VersionRange Compact { get; init; }

    public required VersionRange Tagged { get; init; }

    public required int? Tag { get; init; }

    /// <summary>The default, or null for the type's own.</summary>
    public required string? Default { get; init; }

    public bool IsArray => Type.StartsWith("[]", StringComparison.Ordinal);

    public string ItemType => IsArray ? Type.Substring(2) : Type;

    /// <summary>The versions in which it lies among the untagged fields.</summary>
    public VersionRange Inline => Tagged.IsEmpty ? Versions : Versions.Intersect(new VersionRange(0, Tagged.Lowest - 1));
}
