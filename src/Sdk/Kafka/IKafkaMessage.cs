using System.Buffers;
using System.Text.Json;

namespace Tickwire;

/// <summary>A message generated from a Kafka schema. One instance reads and writes every version of it.</summary>
public interface IKafkaMessage
{
    /// <summary>The message's name, API key and versions.</summary>
    KafkaMessageDescriptor Descriptor { get; }

    /// <summary>The top-level tagged fields that the schema does not declare.</summary>
    UnknownFieldCollection UnknownFields { get; }

    /// <summary>Measures the message.</summary>
    /// <param name="version">The version to measure.</param>
    /// <returns>The number of bytes that a write takes.</returns>
    /// <exception cref="ArgumentOutOfRangeException">The schema does not have this version.</exception>
    /// <exception cref="InvalidOperationException">A field holds a value that this version cannot carry.</exception>
    int SizeOf(short version);

    /// <summary>Writes the message, without a size prefix or a header.</summary>
    /// <param name="destination">Room for at least <see cref="SizeOf"/> bytes.</param>
    /// <param name="version">The version to write.</param>
    /// <returns>The number of bytes written.</returns>
    /// <exception cref="ArgumentException">The destination is too short, or the schema does not have this version.</exception>
    /// <exception cref="InvalidOperationException">A field holds a value that this version cannot carry.</exception>
    int Write(Span<byte> destination, short version);

    /// <summary>Writes the message, without a size prefix or a header. After a failure, nothing has been added.</summary>
    /// <param name="destination">Where the bytes go.</param>
    /// <param name="version">The version to write.</param>
    /// <returns>The number of bytes written.</returns>
    /// <exception cref="ArgumentOutOfRangeException">The schema does not have this version.</exception>
    /// <exception cref="InvalidOperationException">A field holds a value that this version cannot carry.</exception>
    int Write(IBufferWriter<byte> destination, short version);

    /// <summary>Replaces every field with what the input holds, overwriting the lists and nested objects in place.</summary>
    /// <param name="source">Input that starts with the message. Fields of bytes and records become slices of it.</param>
    /// <param name="version">The version to read.</param>
    /// <returns>The number of bytes that the message took.</returns>
    /// <exception cref="WireFormatException">The input is malformed, or the schema does not have this version.</exception>
    int Read(ReadOnlyMemory<byte> source, short version);

    /// <summary>Writes the JSON of Apache Kafka's converters, which leaves out unknown fields and the content of records.</summary>
    /// <param name="writer">Where the JSON goes.</param>
    /// <param name="version">The version to write.</param>
    /// <exception cref="ArgumentOutOfRangeException">The schema does not have this version.</exception>
    /// <exception cref="InvalidOperationException">A field holds a value that this version cannot carry.</exception>
    void WriteJson(Utf8JsonWriter writer, short version);

    /// <summary>Replaces every field with what the JSON of Apache Kafka's converters holds.</summary>
    /// <param name="reader">A reader at, or just before, the object. It is left at the object's end.</param>
    /// <param name="version">The version to read, which decides the members that must be present.</param>
    /// <exception cref="WireFormatException">The JSON is malformed or does not fit the schema.</exception>
    void ReadJson(ref Utf8JsonReader reader, short version);

    /// <summary>Replaces every field with what the JSON of Apache Kafka's converters holds.</summary>
    /// <param name="json">The object.</param>
    /// <param name="version">The version to read, which decides the members that must be present.</param>
    /// <exception cref="WireFormatException">The JSON does not fit the schema.</exception>
    void ReadJson(JsonElement json, short version);

    /// <summary>Shows a visitor the names, topic ids and broker addresses that the schema marks, in wire order, and keeps what it gives back.</summary>
    /// <param name="visitor">The visitor.</param>
    /// <param name="version">The version, whose fields alone are visited.</param>
    void Visit(KafkaEntityVisitor visitor, short version);

    /// <summary>Gives every field its default, and drops unknown fields.</summary>
    void Clear();

    /// <summary>Drops the tagged fields that the schema does not declare, at every depth.</summary>
    void ClearUnknownFields();
}
