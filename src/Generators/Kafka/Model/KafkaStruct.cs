namespace Tickwire.Generators.Kafka;

/// <summary>The fields of a message, or of a struct in it.</summary>
/// <param name="Name">The name in the schema.</param>
/// <param name="Versions">The versions in which its code can run. This is never empty.</param>
/// <param name="Fields">The fields, in wire order.</param>
internal sealed record KafkaStruct(string Name, VersionRange Versions, EquatableArray<KafkaField> Fields)
{
    /// <summary>The simple name of its class, without any <c>@</c>.</summary>
    public string ClassName { get; init; } = Name;

    public string FullName { get; init; } = "";

    /// <summary>The fewest bytes that it takes in any version.</summary>
    public int MinSize { get; init; }

    /// <summary>Whether it, or a struct in it, has bytes that become slices of the input.</summary>
    public bool SlicesInput { get; init; }

    /// <summary>Whether it, or a struct in it, has a field that a visitor is shown.</summary>
    public bool HasMarks { get; init; }

    public bool HasBrokerAddresses { get; init; }

    public IEnumerable<KafkaField> TaggedFields => Fields.Where(member => !member.TaggedVersions.Intersect(Versions).IsEmpty).OrderBy(member => member.Tag);
}
