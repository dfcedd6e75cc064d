namespace Tickwire.Generators.Kafka;

/// <summary>One valid schema. It holds no position, so an edit to a comment or to spacing changes nothing.</summary>
internal sealed record KafkaMessage
{
    public string Namespace { get; init; } = "";

    /// <summary>The name of a member of <c>KafkaMessageKind</c>.</summary>
    public required string Kind { get; init; }

    public required int? ApiKey { get; init; }

    public required VersionRange Versions { get; init; }

    public required VersionRange FlexibleVersions { get; init; }

    public required VersionRange DeprecatedVersions { get; init; }

    public required bool IsLatestVersionUnstable { get; init; }

    public required KafkaStruct Root { get; init; }

    /// <summary>The inline and the common structs.</summary>
    public required EquatableArray<KafkaStruct> Structs { get; init; }

    public string Name => Root.Name;

    public KafkaStruct StructOf(KafkaField member) => Structs.First(candidate => candidate.Name == member.Type.Name);
}
