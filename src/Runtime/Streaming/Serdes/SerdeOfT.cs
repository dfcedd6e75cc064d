namespace Tickwire.Streaming;

/// <summary>A serializer and its deserializer, for keys or values. Any thread may use it. Null is a tombstone, in both directions.</summary>
/// <typeparam name="T">What a record holds.</typeparam>
public sealed class Serde<T> : ISerializer<T>, IDeserializer<T>
{
    private readonly Func<T, SerializationContext, byte[]> _write;
    private readonly Func<ReadOnlySpan<byte>, SerializationContext, T> _read;

    internal Serde(Func<T, SerializationContext, byte[]> write, Func<ReadOnlySpan<byte>, SerializationContext, T> read) => (_write, _read) = (write, read);

    /// <summary>The codecs do not, so their records' headers need not be copied.</summary>
    internal bool MayReadHeaders { get; init; }

    /// <inheritdoc/>
    public byte[] Serialize(T data, SerializationContext context) => data is null ? null! : _write(data, context);

    /// <inheritdoc/>
    /// <exception cref="WireFormatException">The bytes are wrong.</exception>
    /// <exception cref="InvalidDataException">The record is a tombstone, and <typeparamref name="T"/> cannot be null.</exception>
    public T Deserialize(ReadOnlySpan<byte> data, bool isNull, SerializationContext context)
    {
        if (!isNull)
        {
            return _read(data, context);
        }

        return default(T) is null ? default! : throw new InvalidDataException($"The record is a tombstone, which a {typeof(T).Name} cannot stand for.");
    }
}
