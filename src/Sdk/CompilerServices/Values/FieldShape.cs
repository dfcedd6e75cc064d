using System.ComponentModel;

namespace Tickwire.CompilerServices;

/// <summary>The kinds of value that codecs know.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum FieldKind
{
    /// <summary>A number, a time, a GUID, a string or bytes.</summary>
    Plain,

    /// <summary>An enum.</summary>
    Enum,

    /// <summary>A struct.</summary>
    Struct,

    /// <summary>A list, a set, or with entries a dictionary.</summary>
    Collection,

    /// <summary>A key and its value.</summary>
    Entry,

    /// <summary>Another kind, or null.</summary>
    Nullable,

    /// <summary>An <see cref="object"/>.</summary>
    Untyped,
}

/// <summary>What a codec says about its type as it is on the wire, after any converter. Schemas and the runtimes' encodings are made from it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class FieldShape
{
    internal FieldShape(FieldKind kind, Type type, params FieldShape[] parts) => (Kind, Type, Parts) = (kind, type, parts);

    /// <summary>What it is.</summary>
    public FieldKind Kind { get; }

    /// <summary>Its type.</summary>
    public Type Type { get; }

    /// <summary>The item of a collection, the key and value of an entry, what a nullable holds, or an enum's number.</summary>
    public IReadOnlyList<FieldShape> Parts { get; }

    /// <summary>Gives a struct's metadata. It is asked for late, since a struct may contain itself.</summary>
    public Func<StructMetadata>? Struct { get; internal init; }

    /// <summary>Whether Kafka has a null for it.</summary>
    internal bool HasKafkaNull => Kind == FieldKind.Collection || Type == typeof(string) || Type == typeof(byte[]);

    /// <summary>Describes a struct.</summary>
    public static FieldShape Of(StructMetadata type) => (type ?? throw new ArgumentNullException(nameof(type))).Codec.Describe();

    /// <summary>Describes a field's value when it is not null.</summary>
    public static FieldShape Of(FieldMetadata field) => (field ?? throw new ArgumentNullException(nameof(field))).Codec.Describe();

    /// <summary>Gives the declared subtypes of a struct, by the names that <c>$type</c> has.</summary>
    public static IEnumerable<(string Name, StructMetadata Type)> SubtypesOf(StructMetadata type) =>
        (type ?? throw new ArgumentNullException(nameof(type))).Subtypes.Select(subtype => subtype()).Select(subtype => (subtype.SubtypeName!, subtype));
}
