namespace Tickwire.Streaming;

/// <summary>Makes Confluent.Kafka's serializers and deserializers for structs.</summary>
public static class Serde
{
    /// <summary>Uses the tagged format.</summary>
    public static Serde<T> Tagged<T>(CodecOptions? options = null)
        where T : IStruct<T> => new((value, _) => TaggedCodec.ToArray(value, options), (bytes, _) => TaggedCodec.Read<T>(bytes, options));

    /// <summary>Uses JSON.</summary>
    public static Serde<T> Json<T>(CodecOptions? options = null)
        where T : IStruct<T> => new((value, _) => JsonCodec.ToArray(value, options), (bytes, _) => JsonCodec.Read<T>(bytes, options));

    /// <summary>Uses MessagePack.</summary>
    public static Serde<T> MessagePack<T>(CodecOptions? options = null)
        where T : IStruct<T> => new((value, _) => MessagePackCodec.ToArray(value, options), (bytes, _) => MessagePackCodec.Read<T>(bytes, options));

    /// <summary>Uses FIX, with one whole message in a record.</summary>
    public static Serde<T> Fix<T>(CodecOptions? options = null)
        where T : IFixMessage<T> => new((value, _) => FixCodec.ToArray(value, options), (bytes, _) => FixCodec.Read<T>(bytes, options));

    /// <summary>Pairs any serializer with its deserializer, such as <c>Serializers.Int64</c> and <c>Deserializers.Int64</c>.</summary>
    public static Serde<T> Of<T>(ISerializer<T> serializer, IDeserializer<T> deserializer)
    {
        ArgumentNullException.ThrowIfNull(serializer);
        ArgumentNullException.ThrowIfNull(deserializer);
        return new(serializer.Serialize, (bytes, context) => deserializer.Deserialize(bytes, isNull: false, context)) { MayReadHeaders = true };
    }
}
