using System.ComponentModel;

namespace Tickwire.CompilerServices;

/// <summary>The generated part of a Kafka message, which <see cref="KafkaCodec"/> drives.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IKafkaBody : IKafkaMessage
{
    /// <summary>Writes the fields of a valid version.</summary>
    /// <returns>The position after them.</returns>
    long WriteBody(in WireWriter writer, short version);
}
