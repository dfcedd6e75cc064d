using Tickwire.CompilerServices;

namespace Tickwire;

/// <summary>Describes a struct and its fields. It is generated, and uses no reflection.</summary>
public sealed class StructMetadata
{
    internal StructMetadata(string name, Type type, IReadOnlyList<FieldMetadata> fields) => (Name, Type, Fields) = (name, type, fields);

    /// <summary>The type's name.</summary>
    public string Name { get; }

    /// <summary>The type.</summary>
    public Type Type { get; }

    /// <summary>The fields in declaration order, inherited ones first.</summary>
    public IReadOnlyList<FieldMetadata> Fields { get; }

    internal RuntimeCodec Codec { get; init; } = null!;

    internal Func<object, object> DeepCopy { get; init; } = null!;

    internal string? SubtypeName { get; init; }

    internal IReadOnlyList<Func<StructMetadata>> Subtypes { get; init; } = [];

    /// <summary>Finds a field by its name in C# or in JSON, in any letter case.</summary>
    /// <param name="name">The name.</param>
    /// <returns>The field, or null.</returns>
    public FieldMetadata? Find(string name) =>
        Fields.FirstOrDefault(field => field.Name == name)
        ?? Fields.FirstOrDefault(field => field.JsonName == name)
        ?? Fields.FirstOrDefault(field => field.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>Describes what <see cref="JsonCodec"/> writes.</summary>
    /// <returns>A JSON Schema, of draft 2020-12.</returns>
    public string ToJsonSchema() => JsonSchemaWriter.Write(this);

    /// <summary>Describes what <see cref="TaggedCodec"/> writes, so that other languages can generate readers for it.</summary>
    /// <param name="fillTagGaps">Whether to give each unused tag a placeholder, as Apache Kafka's generator demands. Null flags are then left out.</param>
    /// <returns>A Kafka message schema, with the one version 0.</returns>
    /// <exception cref="InvalidOperationException">Filling the gaps would take over 65,536 placeholders.</exception>
    public string ToKafkaSchema(bool fillTagGaps = false) => new KafkaSchemaWriter(fillTagGaps).Write(this);

    /// <inheritdoc/>
    public override string ToString() => Name;
}
