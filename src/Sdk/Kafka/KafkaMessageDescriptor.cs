using System.ComponentModel;
using Tickwire.CompilerServices;

namespace Tickwire;

/// <summary>What a Kafka schema says about its message as a whole.</summary>
public sealed class KafkaMessageDescriptor
{
    private readonly Func<IKafkaMessage> _create;
    private readonly string _layout;

    /// <summary>Describes a message, for generated code.</summary>
    /// <param name="name">The schema's name.</param>
    /// <param name="kind">The schema's type.</param>
    /// <param name="create">Makes an instance.</param>
    /// <param name="layout">The fields, in the generator's own notation.</param>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public KafkaMessageDescriptor(string name, KafkaMessageKind kind, Func<IKafkaMessage> create, string layout)
    {
        Name = name;
        Kind = kind;
        _create = create;
        _layout = layout;
    }

    /// <summary>The schema's name.</summary>
    public string Name { get; }

    /// <summary>The schema's type.</summary>
    public KafkaMessageKind Kind { get; }

    /// <summary>The API key, or the record type of a metadata or coordinator record. Null if the schema has none.</summary>
    public short? ApiKey { get; init; }

    /// <summary>The versions that can be read and written. A removed API has none.</summary>
    public KafkaVersionRange Versions { get; init; } = KafkaVersionRange.None;

    /// <summary>The versions that have compact lengths and tagged fields.</summary>
    public KafkaVersionRange FlexibleVersions { get; init; } = KafkaVersionRange.None;

    /// <summary>The versions that the schema marks as deprecated.</summary>
    public KafkaVersionRange DeprecatedVersions { get; init; } = KafkaVersionRange.None;

    /// <summary>Whether the highest version may still change.</summary>
    public bool IsLatestVersionUnstable { get; init; }

    /// <summary>Whether some field is marked as a broker's address.</summary>
    public bool HasBrokerAddresses { get; init; }

    internal KafkaLayout Layout => field ??= KafkaLayout.Parse(_layout);

    /// <summary>Makes a message with every field at its default.</summary>
    /// <returns>The new message.</returns>
    public IKafkaMessage Create() => _create();

    /// <inheritdoc/>
    public override string ToString() => $"{Name} (versions {Versions})";

    internal string DescribeMissing(short version) => $"{Name} has no version {version} (its versions are {Versions})";
}
