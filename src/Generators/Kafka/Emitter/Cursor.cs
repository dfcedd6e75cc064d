namespace Tickwire.Generators.Kafka;

/// <summary>The reader or writer at a field's value, and what is known at that point of the generated code.</summary>
/// <param name="Name">The variable.</param>
/// <param name="Versions">The versions that can reach this point.</param>
/// <param name="IsTagged">Whether the value is that of a tagged field.</param>
internal sealed record Cursor(string Name, VersionRange Versions, bool IsTagged)
{
    public string Compact(KafkaField field) => $"compact: {field.CompactVersions.Includes(Versions)}";

    public string Nullable(KafkaField field) => $"nullable: {field.NullableVersions.Includes(Versions)}";
}
