using System.Buffers;
using System.ComponentModel;
using System.Text.Json;

namespace Tickwire.CompilerServices;

/// <summary>The entry points of every message generated from a Kafka schema.</summary>
/// <typeparam name="TSelf">The generated class.</typeparam>
/// <param name="descriptor">The message's descriptor.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class KafkaMessage<TSelf>(KafkaMessageDescriptor descriptor) : KafkaStruct<TSelf>, IKafkaMessage
    where TSelf : KafkaMessage<TSelf>
{
#pragma warning disable CA1033 // The generated class has a static property of this name.
    KafkaMessageDescriptor IKafkaMessage.Descriptor => descriptor;
#pragma warning restore CA1033

    /// <inheritdoc/>
    public int SizeOf(short version) => WriteErrors.CheckSize(WriteOrMeasure([], version));

    /// <inheritdoc/>
    public int Write(Span<byte> destination, short version) => WriteErrors.CheckFit(WriteOrMeasure(destination, version), destination);

    /// <inheritdoc/>
    public int Write(IBufferWriter<byte> destination, short version)
    {
        ArgumentNullException.ThrowIfNull(destination);

        var room = destination.GetSpan();
        int size = WriteErrors.CheckSize(WriteOrMeasure(room, version));
        if (size > room.Length)
        {
            size = Write(destination.GetSpan(size), version);
        }

        destination.Advance(size);
        return size;
    }

    /// <inheritdoc/>
    public int Read(ReadOnlyMemory<byte> source, short version) =>
        KafkaInput.End(descriptor, ReadBody(KafkaInput.Begin(descriptor, source.Span, version), version, in source));

    /// <inheritdoc/>
    public void WriteJson(Utf8JsonWriter writer, short version)
    {
        ArgumentNullException.ThrowIfNull(writer);

        var bytes = ArrayPool<byte>.Shared.Rent(SizeOf(version));
        var reader = KafkaInput.Begin(descriptor, bytes.AsSpan(0, Write(bytes, version)), version);
        new KafkaJsonWriter(writer, version).WriteStruct(ref reader, descriptor.Layout);
        ArrayPool<byte>.Shared.Return(bytes, clearArray: true);
    }

    /// <inheritdoc/>
    public void ReadJson(ref Utf8JsonReader reader, short version) => ReadJson(KafkaJsonNode.Open(descriptor.Name, ref reader), version);

    /// <inheritdoc/>
    public void ReadJson(JsonElement json, short version) => ReadJson(KafkaJsonNode.Open(descriptor.Name, json), version);

    /// <inheritdoc/>
    public void Visit(KafkaEntityVisitor visitor, short version) => VisitFields(visitor ?? throw new ArgumentNullException(nameof(visitor)), version);

    /// <summary>Visits the marked fields, if there are any.</summary>
    protected virtual void VisitFields(KafkaEntityVisitor visitor, short version)
    {
    }

    /// <summary>Reads the fields of a valid version.</summary>
    /// <returns>The position after them, or <see cref="WireFault.Failed"/>.</returns>
    protected abstract int ReadBody(scoped in WireReader fork, short version, in ReadOnlyMemory<byte> source);

    /// <summary>Writes the fields of a valid version.</summary>
    /// <returns>The position after them.</returns>
    protected abstract long WriteBody(in WireWriter fork, short version);

    private long WriteOrMeasure(Span<byte> destination, short version) => descriptor.Versions.Contains(version)
        ? WriteBody(new WireWriter(destination), version)
        : throw new ArgumentOutOfRangeException(nameof(version), descriptor.DescribeMissing(version) + ".");

    private void ReadJson(KafkaJsonNode json, short version)
    {
        bool flexible = KafkaInput.Begin(descriptor, [], version).IsFlexible;
        Read(new KafkaJsonReader(version, flexible).ToBytes(json, descriptor.Layout), version);
    }
}
