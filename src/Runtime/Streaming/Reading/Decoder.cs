namespace Tickwire.Streaming;

/// <summary>Decodes each value straight from the client's memory, as its topic's source says.</summary>
internal sealed class Decoder(IReadOnlyList<Source> sources) : IDeserializer<object?>, IDeserializer<byte[]?>
{
    private readonly Dictionary<string, Source> _byTopic = sources.ToDictionary(source => source.Topic);
    private byte[]? _key;

    /// <summary>With one topic, its name need not be copied for each record.</summary>
    public bool NeedsTopic => sources.Count > 1;

    /// <summary>The length of the last value.</summary>
    public int LastSize { get; private set; }

    public Source SourceOf(string? topic) => NeedsTopic ? _byTopic[topic!] : sources[0];

    // A record's key is read just before its value.
    byte[]? IDeserializer<byte[]?>.Deserialize(ReadOnlySpan<byte> data, bool isNull, SerializationContext context) => _key = isNull ? null : data.ToArray();

    public object? Deserialize(ReadOnlySpan<byte> data, bool isNull, SerializationContext context)
    {
        LastSize = data.Length;
        if (isNull)
        {
            return null;
        }

        var source = SourceOf(context.Topic);
        try
        {
            source.CheckKey?.Invoke(_key);
            return source.Decode(data, new SerializationContext(context.Component, source.Topic, context.Headers));
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return new Undecodable(data.ToArray(), error);
        }
    }
}
