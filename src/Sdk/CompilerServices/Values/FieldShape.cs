using System.ComponentModel;

namespace Tickwire.CompilerServices;

internal enum FieldKind
{
    /// <summary>A number, a time, a GUID, a string or bytes.</summary>
    Plain,
    Enum,
    Struct,
    Collection,
    Entry,
    Nullable,
    Untyped,
}

/// <summary>What a codec says about its type, from which schemas are written.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class FieldShape
{
    internal FieldShape(FieldKind kind, Type type, params FieldShape[] parts) => (Kind, Type, Parts) = (kind, type, parts);

    internal FieldKind Kind { get; }

    internal Type Type { get; }

    /// <summary>The item of a collection, the key and value of an entry, what a nullable holds, or an enum's number.</summary>
    internal FieldShape[] Parts { get; }

    /// <summary>Gives a struct's metadata. It is asked for late, since a struct may contain itself.</summary>
    internal Func<StructMetadata>? Struct { get; init; }

    /// <summary>Whether Kafka has a null for it.</summary>
    internal bool HasKafkaNull => Kind == FieldKind.Collection || Type == typeof(string) || Type == typeof(byte[]);
}
