namespace Tickwire.Generators.Kafka;

/// <summary>A field of a message or of a struct in it.</summary>
internal sealed record KafkaField
{
    /// <summary>The name in the schema.</summary>
    public required string Name { get; init; }

    /// <summary>The type, or the type of the items.</summary>
    public required KafkaType Type { get; init; }

    public required bool IsArray { get; init; }

    public required VersionRange Versions { get; init; }

    public required VersionRange NullableVersions { get; init; }

    public required VersionRange TaggedVersions { get; init; }

    /// <summary>The versions in which its length is a varint: the message's flexible versions, unless the field overrides them.</summary>
    public required VersionRange CompactVersions { get; init; }

    public int? Tag { get; init; }

    /// <summary>The default as C#: a literal, <c>null</c>, or <c>default</c> for empty bytes, lists and structs.</summary>
    public string Default { get; init; } = "default";

    public bool IsIgnorable { get; init; }

    public bool IsMapKey { get; init; }

    public string? EntityType { get; init; }

    public string About { get; init; } = "";

    public FieldNames Names { get; init; } = new("", "", "", "", "");

    public string JsonName => CSharp.LowerFirst(Name);

    public bool IsFixed => !IsArray && Type.Size > 0;

    /// <summary>Whether it is a list or a nested object, which is created on first use and kept for reuse.</summary>
    public bool IsContainer => IsArray || Type.IsStruct;

    /// <summary>Whether a visitor is shown it. A broker's id and port are shown with its host.</summary>
    public bool IsVisited => EntityType is not null && Type.Kind is KafkaKind.String or KafkaKind.Uuid;

    public bool IsNullable => !NullableVersions.IsEmpty;

    public bool DefaultsToNull => Default == "null";

    /// <summary>The versions in which it lies among the untagged fields.</summary>
    public VersionRange InlineVersions => TaggedVersions.IsEmpty ? Versions : Versions.Intersect(new VersionRange(0, TaggedVersions.Lowest - 1));
}

/// <summary>The C# names of a field's members.</summary>
/// <param name="Property">The property, in the class and in the view.</param>
/// <param name="Backing">The private field behind it.</param>
/// <param name="NullFlag">The private flag that a container is null.</param>
/// <param name="IsNull">The view's property that tells whether it is null.</param>
/// <param name="Finder">The method that finds an item by its map key.</param>
internal sealed record FieldNames(string Property, string Backing, string NullFlag, string IsNull, string Finder);
