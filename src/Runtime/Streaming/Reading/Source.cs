namespace Tickwire.Streaming;

/// <summary>A topic that a graph reads.</summary>
internal abstract class Source(string topic, TopicStart? start)
{
    public string Topic => topic;

    public TopicStart? Start => start;

    /// <summary>Throws for a key that makes its record as useless as a bad value would.</summary>
    public Action<byte[]?>? CheckKey { get; init; }

    public virtual bool WantsHeaders => false;

    /// <summary>Runs on the pump's thread.</summary>
    public abstract object? Decode(ReadOnlySpan<byte> bytes, SerializationContext context);

    public abstract void Publish(ConsumeResult<byte[]?, object?> read);
}

/// <inheritdoc/>
internal abstract class Source<T, TTick>(string topic, IDeserializer<T> deserializer, TopicStart? start) : Source(topic, start)
{
    private readonly IDeserializer<T> _deserializer = deserializer ?? throw new ArgumentNullException(nameof(deserializer));

    public Edge<TTick> Edge { get; set; } = null!;

    public override bool WantsHeaders => _deserializer is not Serde<T> { MayReadHeaders: false };

    public sealed override object? Decode(ReadOnlySpan<byte> bytes, SerializationContext context) => _deserializer.Deserialize(bytes, isNull: false, context);
}

internal sealed class ValueSource<T>(string topic, IDeserializer<T> deserializer, TopicStart? start) : Source<T, T>(topic, deserializer, start)
{
    public override void Publish(ConsumeResult<byte[]?, object?> read)
    {
        if (read.Message.Value is { } value)
        {
            Edge.Publish((T)value);
        }
    }
}

internal sealed class RecordSource<T>(string topic, IDeserializer<T> deserializer, TopicStart? start) : Source<T, TopicRecord<T>>(topic, deserializer, start)
{
    public override bool WantsHeaders => true;

    public override void Publish(ConsumeResult<byte[]?, object?> read) => Edge.Publish(new TopicRecord<T>(read));
}
