using System.Buffers;
using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Text.Json;

namespace Tickwire.CompilerServices;

/// <summary>The steps that all generated Kafka messages share.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class KafkaCodec
{
    /// <summary>Implements <see cref="IKafkaMessage.SizeOf"/>.</summary>
    public static int SizeOf(IKafkaBody message, short version) => WriteErrors.CheckSize(WriteBody(message, [], version));

    /// <summary>Implements <see cref="IKafkaMessage.Write(Span{byte}, short)"/>.</summary>
    public static int Write(IKafkaBody message, Span<byte> destination, short version) =>
        WriteErrors.CheckFit(WriteBody(message, destination, version), destination);

    /// <summary>Implements <see cref="IKafkaMessage.Write(IBufferWriter{byte}, short)"/>.</summary>
    public static int Write(IKafkaBody message, IBufferWriter<byte> destination, short version)
    {
        ArgumentNullException.ThrowIfNull(destination);

        var room = destination.GetSpan();
        int size = WriteErrors.CheckSize(WriteBody(message, room, version));
        if (size > room.Length)
        {
            size = Write(message, destination.GetSpan(size), version);
        }

        destination.Advance(size);
        return size;
    }

    /// <summary>Implements <see cref="IKafkaMessage.WriteJson"/>.</summary>
    public static void WriteJson(IKafkaBody message, Utf8JsonWriter writer, short version)
    {
        ArgumentNullException.ThrowIfNull(writer);

        var bytes = ArrayPool<byte>.Shared.Rent(SizeOf(message, version));
        var reader = BeginRead(message.Descriptor, bytes.AsSpan(0, Write(message, bytes, version)), version);
        new KafkaJsonWriter(writer, version).WriteStruct(ref reader, message.Descriptor.Layout);
        ArrayPool<byte>.Shared.Return(bytes, clearArray: true);
    }

    /// <summary>Implements <see cref="IKafkaMessage.ReadJson(ref Utf8JsonReader, short)"/>.</summary>
    public static void ReadJson(IKafkaBody message, ref Utf8JsonReader reader, short version) => ReadJson(message, KafkaJsonNode.Open(message.Descriptor.Name, ref reader), version);

    /// <summary>Implements <see cref="IKafkaMessage.ReadJson(JsonElement, short)"/>.</summary>
    public static void ReadJson(IKafkaBody message, JsonElement json, short version) => ReadJson(message, KafkaJsonNode.Open(message.Descriptor.Name, json), version);

    /// <summary>Checks a version that is to be read, and starts a reader.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WireReader BeginRead(KafkaMessageDescriptor descriptor, ReadOnlySpan<byte> source, short version)
    {
        CheckRead(descriptor, version);
        return new WireReader(source, version, descriptor.FlexibleVersions.Contains(version));
    }

    /// <summary>Checks what a generated read method returned.</summary>
    /// <returns>The number of bytes read.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int EndRead(KafkaMessageDescriptor descriptor, int position) => position >= 0 ? position : throw WireFault.ToException(descriptor.Name);

    // The version of a message that is read came from the peer, with the bytes, so a wrong one is bad input.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CheckRead(KafkaMessageDescriptor descriptor, short version)
    {
        if (!descriptor.Versions.Contains(version))
        {
            throw CannotRead(descriptor, version);
        }
    }

    private static WireFormatException CannotRead(KafkaMessageDescriptor descriptor, short version) => new(0, descriptor.Name, descriptor.DescribeMissing(version));

    private static ArgumentOutOfRangeException CannotWrite(KafkaMessageDescriptor descriptor, short version) =>
        new(nameof(version), descriptor.DescribeMissing(version) + ".");

    private static long WriteBody(IKafkaBody message, Span<byte> destination, short version)
    {
        var descriptor = message.Descriptor;
        return descriptor.Versions.Contains(version) ? message.WriteBody(new WireWriter(destination), version) : throw CannotWrite(descriptor, version);
    }

    private static void ReadJson(IKafkaBody message, KafkaJsonNode json, short version)
    {
        var descriptor = message.Descriptor;
        CheckRead(descriptor, version);
        message.Read(new KafkaJsonReader(version, descriptor.FlexibleVersions.Contains(version)).ToBytes(json, descriptor.Layout), version);
    }
}
